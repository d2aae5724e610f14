// For `annolens/static`, which must read it without running it.
import { Order } from 'annolens';

@Order(3)
export class Unrun {}

throw new Error('This module was run.');
