export function define(Controller, Get) {
  @Controller('/c')
  class Subject {
    @Get('/a') a() {}
    @Get('/b') b() {}
    @Get('/c') c() {}
    @Get('/d') d() {}
    @Get('/e') e() {}
  }
  return Subject;
}
