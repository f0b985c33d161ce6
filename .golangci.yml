version: "2"
linters:
  default: standard
  enable: [errorlint, gocritic, misspell, nilerr, revive, unconvert, unparam]
  settings:
    misspell:
      ignore-rules: [analyses]
  exclusions:
    generated: strict
    presets: [std-error-handling]
    rules:
      # The C symbols are snake_case, and documented in the header.
      - path: ^capi/
        text: "var-naming|dupSubExpr|dupImport"
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
