// A function that needs none of the library's state.
import { isPrimitiveWrapper } from 'annolens';

if (isPrimitiveWrapper(Number)) console.log(String(Symbol.metadata));
