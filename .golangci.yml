version: "2"
linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - intrange
    - misspell
    - nilerr
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    # Imports point one way: ui, app, importers, core. Only ui and main.go know Fyne.
    depguard:
      rules:
        below-ui:
          files: ["${base-path}/app/**", "${base-path}/importers/**", "${base-path}/core/**", "${base-path}/assets/**", "${base-path}/cmd/**"]
          deny:
            - {pkg: prazo/internal/ui, desc: it is a higher layer}
            - {pkg: fyne.io, desc: only the window uses Fyne}
        below-app:
          files: ["${base-path}/importers/**", "${base-path}/core/**", "${base-path}/assets/**"]
          deny:
            - {pkg: prazo/internal/app, desc: it is a higher layer}
        importers-without-advice:
          # The rest of core is included, so that no importer reaches core/advise through another package.
          files: ["${base-path}/importers/**", "${base-path}/core/**", "!${base-path}/core/advise/**", "!$test"]
          deny:
            - {pkg: prazo/internal/core/advise, desc: reading a workbook must not depend on replanning and advice}
        below-importers:
          files: ["${base-path}/core/**"]
          deny:
            - {pkg: prazo/internal/importers, desc: it is a higher layer}
    misspell:
      # The importer and the translations have Portuguese words.
      mode: restricted
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
