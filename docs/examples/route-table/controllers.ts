import { AdminOnly, GetMapping, PostMapping, RequestMapping, Roles } from './annotations.js';

abstract class Collection {
  protected readonly items = new Set<string>();

  @GetMapping
  list() {
    return [...this.items];
  }

  @AdminOnly
  @RequestMapping({ path: '/:id', method: 'DELETE' })
  remove(id: string) {
    return this.items.delete(id);
  }
}

@RequestMapping('/products')
export class Products extends Collection {
  // Undecorated, yet still a route, and still for admins only.
  override remove(id: string) {
    return super.remove(id.toUpperCase());
  }
}

@RequestMapping('/orders')
@Roles(['customer', 'admin'])
export class Orders extends Collection {
  @PostMapping('/:id')
  place(id: string) {
    this.items.add(id);
  }
}
