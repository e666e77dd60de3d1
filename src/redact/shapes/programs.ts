/**
 * A command that takes a secret in an argument whose name does not say so. Flags such as
 * `--password` are found by their name and need no row. Lists are separated by spaces.
 */
export interface Program {
  /** The word after which the secret comes: the program's name, or a subcommand. */
  names: string;
  /** A pattern that the command line has to match as well. */
  when?: RegExp;
  /** Flags whose value is secret: `-p VALUE`, `-p=VALUE` or `-pVALUE`. */
  flags?: string;
  /** Flags whose value is secret only if it is attached: `-pVALUE`. */
  joined?: string;
  /** Flags whose value is `user:password`. */
  logins?: string;
  /** Flags whose value is `name=secret`. */
  pairs?: string;
  /** The position of the secret among the words that are not flags, starting at 1. */
  operand?: number;
  /** Another command follows the secret, with flags of its own. */
  wrapsCommand?: true;
  /** An example for the tests, with SECRET in place of the secret. */
  sample: string;
}

// prettier-ignore
export const PROGRAMS: readonly Program[] = [
  { names: 'curl', logins: '-u --user -U --proxy-user -E --cert', pairs: '-b', flags: '--oauth2-bearer --pass', sample: 'curl -sSf -u ci:SECRET https://a.example' },
  { names: 'http https', logins: '-a --auth', sample: 'http -a ci:SECRET a.example' },
  { names: 'lftp', logins: '-u', sample: 'lftp -u ci,SECRET ftp.example' },
  { names: 'smbclient rpcclient', logins: '-U --user', sample: 'smbclient //files/share -U ci%SECRET' },
  { names: 'skopeo podman buildah', logins: '--creds --src-creds --dest-creds', sample: 'skopeo copy --dest-creds ci:SECRET a b' },
  { names: 'login', when: /\b(?:docker|podman|buildah|nerdctl|skopeo|oras|crane|cosign|regctl|helm|az|oc|cf|fly|ibmcloud)\b|login (?:\S{1,200} ){0,4}(?:-u|--username)\b/, flags: '-p', sample: 'docker login -u ci -p SECRET images.example' },
  { names: 'login', when: /\b(?:vault|bao|cargo) login (?:-[\w-]{1,40}=\S{1,200} )?[\w.-]{16}/, operand: 1, sample: 'vault login SECRET' },
  { names: 'mysql mysqladmin mysqldump mysqlimport mysqlcheck mysqlpump mysqlshow mysqlsh mariadb mariadb-admin mariadb-dump', joined: '-p', sample: 'mysql -h db -uroot -pSECRET shop' },
  { names: 'password', when: /\bmysqladmin /, operand: 1, sample: 'mysqladmin -u root password SECRET' },
  { names: 'mongo mongosh mongodump mongorestore mongoexport mongoimport cqlsh cypher-shell', when: / (?:-u|--username)/, flags: '-p', sample: 'mongosh -u app -p SECRET shop' },
  { names: 'redis-cli valkey-cli', flags: '-a --pass', sample: 'redis-cli -h cache -a SECRET ping' },
  { names: 'AUTH', when: /(?:redis|valkey)-cli/, operand: 1, sample: 'redis-cli AUTH SECRET' },
  { names: 'redis-server valkey-server', flags: '--requirepass --masterauth', sample: 'redis-server --requirepass SECRET' },
  { names: 'sqlcmd bcp osql isql mosquitto_pub mosquitto_sub ipmitool', flags: '-P', sample: 'sqlcmd -S db -U sa -P SECRET -i up.sql' },
  { names: 'ldapsearch ldapadd ldapmodify ldapdelete ldapwhoami', flags: '-w', sample: 'ldapsearch -D cn=ci -w SECRET' },
  { names: 'rabbitmqctl', when: /add_user|change_password|authenticate_user/, operand: 3, sample: 'rabbitmqctl add_user app SECRET' },
  { names: 'htpasswd', when: /htpasswd -(?=[A-Za-z]{0,6}n)[A-Za-z]{0,6}b/, operand: 2, sample: 'htpasswd -nbB ci SECRET' },
  { names: 'htpasswd', when: /htpasswd -(?![A-Za-z]{0,6}n)[A-Za-z]{0,6}b/, operand: 3, sample: 'htpasswd -bc users ci SECRET' },
  { names: 'sshpass', when: /sshpass -p/, flags: '-p', wrapsCommand: true, sample: 'sshpass -p SECRET ssh -p 2222 ci@host' },
  { names: 'ssh-keygen', flags: '-N -P', sample: 'ssh-keygen -t ed25519 -N SECRET -f id' },
  { names: 'plink pscp psftp', flags: '-pw', sample: 'plink -pw SECRET ci@host' },
  { names: 'openssl', flags: '-k -K -hmac', sample: 'openssl aes-256-cbc -K SECRET -in a.enc -d' },
  { names: 'keytool', flags: '-new', sample: 'keytool -storepasswd -new SECRET' },
  { names: 'create-keychain unlock-keychain', flags: '-p', sample: 'security unlock-keychain -p SECRET build.keychain' },
  { names: 'set-key-partition-list', flags: '-k', sample: 'security set-key-partition-list -S apple: -s -k SECRET build.keychain' },
  { names: 'security', when: /security import /, flags: '-P', sample: 'security import app.p12 -k build.keychain -P SECRET' },
  { names: 'add-generic-password add-internet-password', flags: '-w', sample: 'security add-generic-password -a ci -w SECRET' },
  { names: 'altool twine poetry conan uv', when: /altool |(?:twine upload|(?:poetry|uv) publish|conan (?:user|remote login)) /, flags: '-p', sample: 'twine upload -u ci -p SECRET dist/app.whl' },
  { names: 'signtool certutil', flags: '/p -p', sample: 'signtool.exe sign /f app.pfx /p SECRET app.exe' },
  { names: 'nuget choco', when: /\bpush\b/, flags: '-k', sample: 'dotnet nuget push app.nupkg -k SECRET' },
  { names: 'nuget', when: /\b(?:add|update) source\b/, flags: '-p', sample: 'dotnet nuget add source feed -u ci -p SECRET' },
  { names: 'setApiKey setapikey', operand: 1, sample: 'nuget setApiKey SECRET -Source feed' },
  { names: 'codecov codecovcli', flags: '-t', sample: './codecov -t SECRET -f lcov.info' },
  { names: 'snyk', when: /snyk auth [\w-]{16}/, operand: 2, sample: 'snyk auth SECRET' },
  { names: 'secret', when: /\b(?:gh|keyvault) secret set\b/, flags: '-b --body --value', sample: 'gh secret set PIN --body SECRET' },
  { names: 'put-parameter', when: /SecureString/, flags: '--value', sample: 'aws ssm put-parameter --type SecureString --value SECRET' },
  { names: 'alias', when: /\bmc alias set /, operand: 5, sample: 'mc alias set store https://s3.example ci SECRET' },
  { names: 'secret', when: /\bcreate secret generic /, pairs: '--from-literal', sample: 'kubectl create secret generic db --from-literal=pin=SECRET' },
  { names: 'unseal', when: /\boperator unseal /, operand: 1, sample: 'vault operator unseal SECRET' },
  { names: 'vercel doctl', when: /vercel |doctl auth init /, flags: '-t', sample: 'vercel deploy -t SECRET' },
  { names: 'config', when: /\b(?:poetry|composer) config (?:-\S{1,20} )?http-basic\./, operand: 3, sample: 'poetry config http-basic.feed ci SECRET' },
  { names: 'config', when: /\b(?:poetry|composer) config (?:-\S{1,20} )?(?:pypi-token|git\w{3}-(?:oauth|token)|bearer)\./, operand: 2, sample: 'composer config -g github-oauth.github.com SECRET' },
  { names: 'cf', when: /\bcf auth /, operand: 3, sample: 'cf auth ci SECRET' },
  { names: 'net', when: /\bnet user \S{1,64} \S{1,128} \/add\b/, operand: 3, sample: 'net user ci SECRET /add' },
  { names: 'zip unzip', flags: '-P', sample: 'unzip -P SECRET app.zip' },
  { names: '7z 7za 7zz rar unrar', joined: '-p', sample: '7z x -pSECRET app.7z' },
];
