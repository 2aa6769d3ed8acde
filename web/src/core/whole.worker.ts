import createCore from '#core';
import { serve } from './serve.ts';

serve(createCore);
