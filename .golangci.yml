version: "2"
run:
  build-tags: [lpsolve, browser]
linters:
  default: standard
  enable: [bidichk, copyloopvar, errname, errorlint, gocritic, misspell, nilerr, nolintlint, predeclared, revive, unconvert, unparam, usetesting]
  settings:
    errcheck:
      # These write to a terminal, or to a buffer that reports its error on Flush.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    misspell:
      ignore-rules: [algoritmos, problemas, materiaal] # other languages
  exclusions:
    rules:
      - {path: instance/internal/vocab/, linters: [misspell]} # which is mostly not English
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
