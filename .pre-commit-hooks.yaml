- id: ecslint
  name: ecslint
  description: Report the extension and enum design faults that the staged C# and Razor files cause.
  entry: ecslint
  language: node
  files: '(?i)\.(cs|razor|cshtml)$'
  require_serial: true

- id: ecslint-fix
  name: ecslint --fix
  description: Apply ecslint's safe fixes to the staged C# files, and report what remains.
  entry: ecslint --fix
  language: node
  files: '(?i)\.(cs|razor|cshtml)$'
  require_serial: true
