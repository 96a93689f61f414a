# On a fresh machine, `make run` and `make test` do all the set-up.

EXE := $(shell go env GOEXE)
PREFIX ?= $(HOME)/.local
DATA ?= ../shared/data
HIGHS := core/mip/highs
SOLVER := $(HIGHS)/module/highs.wasm
VERSION := $(shell sed -n 's/^ *Version *= *"\(.*\)".*/\1/p' FyneApp.toml)
FYNE_VERSION := v1.7.4
FYNE := bin/fyne-$(FYNE_VERSION)/fyne$(EXE)

.PHONY: run test race window-test screenshots cli build package install uninstall bench paper lint clean system

# Opens the window on an example. With no display, plans the example and writes the workbook.
run:
ifeq ($(shell uname -s)$(DISPLAY)$(WAYLAND_DISPLAY),Linux)
	$(MAKE) cli
	bin/prazo-cli solve assets/examples/bicycle-works --time 5s -o plan.xlsx
	@echo "There is no display, so the example's plan is in plan.xlsx."
else
	$(MAKE) build
	bin/prazo$(EXE) --example
endif

test: system $(SOLVER)
	go test ./...

# The race detector slows tests many times over, hence the longer limit.
race: system $(SOLVER)
	go test -race -timeout 60m ./app/... ./ui/...

cli: $(SOLVER)
	CGO_ENABLED=0 go build -ldflags '-X prazo/internal/app/cli.version=$(VERSION)' -o bin/prazo-cli$(EXE) ./cmd/prazo-cli

build: cli system
	go build -o bin/prazo$(EXE) .

# FOR chooses among the packages, as in FOR=windows. By default it is all that this system can build.
HOST := $(subst darwin,macos,$(shell go env GOHOSTOS))
FOR ?= $(if $(filter linux,$(HOST)),linux windows macos-cli-arm64 macos-cli-amd64,$(HOST))

package: $(SOLVER) $(FYNE) $(if $(filter $(HOST),$(FOR)),system)
	$(if $(filter windows,$(FOR)),@sh tools/scripts/system-packages.sh windows)
	go run ./tools/pack --fyne $(FYNE) $(FOR)

install: $(SOLVER) $(FYNE) system
	$(if $(filter windows,$(HOST)),$(error On Windows, use make package and move the folder that it leaves in dist))
	folder=$$(go run ./tools/pack --fyne $(FYNE) --folder $(HOST)) && sh "$$folder/install.sh" "$(PREFIX)"

uninstall:
	sh tools/scripts/install.sh --remove "$(PREFIX)"

# BENCH passes flags on, as in BENCH='--suites job-shop --seeds 3'. PEER runs CP-SAT too, as in PEER='python cpsat.py'.
bench: $(SOLVER)
	go run ./tools/bench --data '$(DATA)' --peer '$(PEER)' $(BENCH)

# Rebuilds the main comparison of a paper, as in make paper PAPER=flow-shop.
paper: cli
	$(if $(wildcard tools/papers/$(PAPER).sh),,$(error Name a paper: PAPER is one of $(basename $(notdir $(wildcard tools/papers/*.sh)))))
	PRAZO='$(CURDIR)/bin/prazo-cli$(EXE)' DATA='$(DATA)' bash tools/papers/$(PAPER).sh

# STEPS names a folder for a picture of each step.
window-test: build
	@sh tools/scripts/system-packages.sh desktop
	bash tools/scripts/window-test.sh $(STEPS)
	bash tools/scripts/window-mornings.sh $(STEPS:%=%/mornings)
	bash tools/scripts/window-exports.sh $(STEPS:%=%/exports)
	bash tools/scripts/window-desk.sh $(STEPS:%=%/desk)
	bash tools/scripts/window-questions.sh $(STEPS:%=%/questions)

screenshots: build
	@sh tools/scripts/system-packages.sh desktop
	bash tools/scripts/window-pictures.sh docs/images
	bash tools/scripts/window-mornings.sh bin/mornings && cp bin/mornings/06.png docs/images/update.png

LINT_VERSION := v2.15.0
LINT := bin/golangci-lint-$(LINT_VERSION)/golangci-lint$(EXE)

lint: system $(LINT)
	$(LINT) run ./...

$(LINT):
	GOBIN='$(CURDIR)/$(@D)' go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(FYNE):
	GOBIN='$(CURDIR)/$(@D)' go install fyne.io/tools/cmd/fyne@$(FYNE_VERSION)

$(SOLVER): $(HIGHS)/npm/package-lock.json $(HIGHS)/npm/extract.mjs
	@sh tools/scripts/system-packages.sh solver
	cd $(HIGHS)/npm && npm ci && node extract.mjs

system:
	@sh tools/scripts/system-packages.sh window

clean:
	rm -rf bin dist plan.xlsx $(SOLVER) $(HIGHS)/module/names.json $(HIGHS)/npm/node_modules
