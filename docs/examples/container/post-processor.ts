/** A bean of this class sees each later bean once it is ready, and returns it or a stand-in. */
export abstract class PostProcessor {
  abstract process(bean: object, name: string): object;
}
