#!/usr/bin/env node
import { hostname } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Command, InvalidArgumentError, Option } from 'commander';
import { FIRST_OPERATOR } from '../configurator/modules/access/index.ts';
import { addressOrRange } from '../contract/fields.ts';
import { quoted } from '../contract/wording.ts';
import { logFormats } from '../log/create-log.ts';
import { logLevels } from '../log/log.ts';
import { backupCommand, restoreCommand } from './backup.ts';
import { consoleCommand } from './console.ts';
import { explain } from './failure.ts';
import { version } from './installation.ts';
import { SIP_PORT } from './listening.ts';
import { printProblem } from './logging.ts';
import { makeNewFilesPrivate } from './private-files.ts';
import { resetPasswordCommand } from './reset-password.ts';
import { routerCommand } from './router.ts';
import { serve } from './serve.ts';

/** Every flag can be set by a variable too: `--tls-cert` by TRUNKLINE_TLS_CERT. */
function option(flags: string, description: string, fallback?: unknown): Option {
  const created = new Option(flags, description).default(fallback);
  return created.env(`TRUNKLINE_${created.name().toUpperCase().replaceAll('-', '_')}`);
}

/** Commander takes a switch's variable as on whatever it holds. This lets `false`, `0` and nothing mean off. */
function switchOption(flags: string, description: string): Option {
  const created = option(flags, description);
  const isOff = /^(|0|false|no|off)$/i.test(process.env[created.envVar ?? ''] ?? '1');
  if (isOff) created.envVar = undefined;
  return created;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

function proxyList(text: string, earlier: string[] = []): string[] {
  const entries = text.split(/[\s,]+/).filter(Boolean);
  for (const entry of entries) {
    if (!addressOrRange.safeParse(entry).success)
      throw new InvalidArgumentError(
        `${quoted(entry)} is not an IP address, or a range such as 192.0.2.0/24.`,
      );
    if (entry.endsWith('/0'))
      throw new InvalidArgumentError(
        `With ${entry}, every client could claim any address. Name only the proxies.`,
      );
  }
  return [...earlier, ...entries];
}

// Left alone, V8 lets a large heap grow to several times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=40');
makeNewFilesPrivate();

/** Where an installation's data is. */
function withData(command: Command): Command {
  return command
    .addOption(option('--data <folder>', 'where the database is kept', './data'))
    .addOption(option('--database <url>', 'use this PostgreSQL database in place of SQLite'));
}

const program = new Command('trunkline')
  .description('A console for running a voice network')
  .version(version);

function listening(command: Command, port: number): Command {
  return command
    .addOption(option('--host <address>', 'the address to listen on', '127.0.0.1'))
    .addOption(option('--port <number>', 'the HTTP port; 0 takes a free one', port).argParser(portNumber))
    .addOption(option('--tls-cert <file>', 'serve HTTPS, and any SIP over TLS, with this PEM certificate'))
    .addOption(option('--tls-key <file>', "the certificate's private key"))
    .addOption(
      option(
        '--trust-proxy <addresses>',
        'the addresses or ranges, with commas between, whose X-Forwarded-* headers count',
      ).argParser(proxyList),
    )
    .addOption(option('--log-level <level>', 'how much to log on standard error', 'info').choices(logLevels))
    .addOption(
      option('--log-format <format>', 'the form of each line of the log', 'text').choices(logFormats),
    );
}

function listeningForSip(command: Command, port: number): Command {
  return listening(command, port)
    .addOption(
      option('--sip-port <number>', `the SIP port, for UDP and TCP (default: ${SIP_PORT})`).argParser(
        portNumber,
      ),
    )
    .addOption(
      option('--sip-tls-port <number>', 'the SIP port for TLS (default: the one after --sip-port)').argParser(
        portNumber,
      ),
    );
}

withData(listeningForSip(program.command('serve'), 8080))
  .description('run the console, the API and a router')
  .addOption(
    option(
      '--router-name <name>',
      "what this server's router is called, where several servers share a database",
    ),
  )
  .addOption(
    option('--cdr-port <number>', 'hear Mediant CDRs by syslog on this port, over UDP and TCP').argParser(
      portNumber,
    ),
  )
  .addOption(
    option('--accounting-port <number>', 'hear RADIUS accounting on this UDP port').argParser(portNumber),
  )
  .addOption(
    option('--trap-port <number>', 'hear SNMP traps and informs on this UDP port').argParser(portNumber),
  )
  .addOption(switchOption('--empty', 'on the first start, do not load the sample network'))
  .addOption(switchOption('--forget-secrets', 'if secret.key is lost, go on without the stored secrets'))
  .addOption(switchOption('--strict-api', 'serve only the operations and fields of ARM 9.2'))
  .addOption(
    option('--licence-public-key <file>', 'the Ed25519 key, in PEM, that licences are checked against'),
  )
  .action(serve);

listening(program.command('console'), 8080)
  .description('run only the console, in front of an existing ARM')
  .addOption(option('--upstream <url>', "the ARM's address").makeOptionMandatory())
  .addOption(option('--upstream-ca <file>', "the PEM certificate that vouches for the ARM's"))
  .action(consoleCommand);

listeningForSip(program.command('router'), 0)
  .description(
    'run one more router; its API token is in TRUNKLINE_TOKEN, or its password in TRUNKLINE_PASSWORD',
  )
  .addOption(option('--configurator <url>', 'the address of "trunkline serve"').makeOptionMandatory())
  .addOption(option('--configurator-ca <file>', "the PEM certificate that vouches for the configurator's"))
  .addOption(option('--user <name>', 'an operator with the role Router', 'router'))
  .addOption(option('--name <name>', 'what the console calls this router', hostname()))
  .addOption(
    option('--data <folder>', 'where its snapshot and waiting call records are kept', './router-data'),
  )
  .action(routerCommand);

withData(program.command('backup'))
  .description('write everything to one file, while the server runs or not')
  .argument('<file>', 'the file to make')
  .action(backupCommand);

withData(program.command('restore'))
  .description('replace everything by a backup, with the server stopped')
  .argument('<file>', 'the backup')
  .addOption(switchOption('--key-only', 'take only secret.key from it'))
  .action(restoreCommand);

withData(program.command('reset-password'))
  .description('give an operator the password in TRUNKLINE_ADMIN_PASSWORD, or else a random one')
  .argument('[operator]', 'the user name', FIRST_OPERATOR)
  .action(resetPasswordCommand);

try {
  await program.parseAsync();
} catch (error) {
  printProblem(explain(error));
  process.exit(1);
}
