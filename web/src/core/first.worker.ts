import createCore from '#first';
import { serve } from './serve.ts';

serve(createCore);
