// Runs the application under PHP's own server, which neither prints a bare port nor ends with its input.
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const index = fileURLToPath(new URL('index.php', import.meta.url));
const php = spawn('php', ['-q', '-S', '127.0.0.1:0', index], {
  stdio: ['ignore', 'ignore', 'pipe'],
});
php.stderr.on('data', (text) => {
  const port = /127\.0\.0\.1:(\d+)\) started/.exec(text)?.[1];
  if (port) console.log(port);
  else process.stderr.write(text);
});
php.on('close', () => process.exit());
process.on('SIGTERM', () => php.kill());
process.stdin.on('end', () => php.kill()).resume();
