import { type CanActivate, type INestApplication, Module, type Type } from '@nestjs/common';
import { APP_GUARD, NestFactory } from '@nestjs/core';
import { ReportsController, SettingsController } from './controllers.js';

@Module({ controllers: [ReportsController, SettingsController] })
class AppModule {}

/** Starts the application behind one global guard, on a free loopback port. */
export async function start(guard: Type<CanActivate>): Promise<INestApplication> {
  const module = { module: AppModule, providers: [{ provide: APP_GUARD, useClass: guard }] };
  const app = await NestFactory.create(module, { logger: ['error', 'warn'] });
  await app.listen(0, '127.0.0.1');
  return app;
}
