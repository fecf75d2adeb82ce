#!/usr/bin/env node
import { Command } from 'commander';
import { serveCommand } from './cli/serve.js';

await new Command('disarray').addCommand(serveCommand()).parseAsync();
