import 'annolens';

console.log(String(Symbol.metadata));
