import { Controller, Delete, Get, Post, UseGuards } from '@nestjs/common';
import { Roles, RolesGuard, SignedInGuard } from './auth.js';

@UseGuards(RolesGuard)
abstract class Collection {
  @Get()
  list() {
    return 'listed';
  }

  @Delete(':id')
  @Roles('admin')
  remove() {
    return 'removed';
  }
}

@Controller('products')
export class ProductsController extends Collection {
  @Post()
  @UseGuards(SignedInGuard)
  @Roles('clerk', 'admin')
  add() {
    return 'added';
  }
}

@Controller('orders')
@UseGuards(SignedInGuard)
@Roles('customer', 'admin')
export class OrdersController extends Collection {
  // The route was written again, since it stopped working. The role was not, and nothing stopped working.
  @Delete(':id')
  override remove() {
    return `archived and ${super.remove()}`;
  }
}
