// Every path holds the controller's number, so no two annotations are equal.
export function define(Controller, Get, n) {
  @Controller(`/c${n}`)
  class Subject {
    @Get(`/a${n}`) a() {}
    @Get(`/b${n}`) b() {}
    @Get(`/c${n}`) c() {}
    @Get(`/d${n}`) d() {}
    @Get(`/e${n}`) e() {}
  }
  return Subject;
}
