import createCore from '#first-core';
import { serve } from '../serve.ts';

serve(createCore);
