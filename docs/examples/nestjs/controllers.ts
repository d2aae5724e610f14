import { Controller, Get } from '@nestjs/common';
import { Logged } from './logged.js';
import { AdminOnly, Roles } from './roles.js';

abstract class Reports {
  @AdminOnly
  overridden() {
    return 'report';
  }
}

@Controller('reports')
export class ReportsController extends Reports {
  constructor() {
    super();
    this.bound = this.bound.bind(this);
    // This wrapper is not on the prototype and has a name of its own, so nothing leads back to the method.
    const original = this.untraceable.bind(this);
    this.untraceable = function wrapper() {
      return original();
    };
  }

  @Get('open')
  open() {
    return 'open report';
  }

  @Get('composed')
  @AdminOnly
  composed() {
    return 'composed report';
  }

  @Get('overridden')
  override overridden() {
    return `overridden ${super.overridden()}`;
  }

  @Get('wrapped')
  @Logged
  @AdminOnly
  wrapped() {
    return 'wrapped report';
  }

  @Get('bound')
  @AdminOnly
  bound() {
    return 'bound report';
  }

  @Get('untraceable')
  @AdminOnly
  untraceable() {
    return 'untraceable report';
  }
}

@Controller('settings')
@AdminOnly
export class SettingsController {
  @Get()
  all() {
    return 'all settings';
  }

  @Get('theme')
  @Roles('admin', 'member')
  theme() {
    return 'theme settings';
  }
}
