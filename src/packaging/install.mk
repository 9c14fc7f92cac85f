# Installation and packages.

PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
VERSION := $(shell sed -n 's/^.define CSOLVE_VERSION "\(.*\)"/\1/p' src/cli/options.h)

MANUALS := $(notdir $(wildcard man/*.[1-8]))
SOLVER_LIBRARY := $(notdir $(wildcard src/packaging/minizinc/*.mzn))
manual_path = share/man/man$(subst .,,$(suffix $1))/$1
INSTALLED := bin/csolve share/bash-completion/completions/csolve \
	share/minizinc/solvers/csolve.msc $(SOLVER_LIBRARY:%=share/minizinc/csolve/%) \
	$(foreach page,$(MANUALS),$(call manual_path,$(page)))

NEEDS_deb := dpkg-dev:dpkg-shlibdeps

.PHONY: install uninstall dist deb

$(BUILD)/csolve.msc: src/packaging/minizinc/csolve.msc src/cli/options.h
	@mkdir -p $(@D)
	sed 's/@VERSION@/$(VERSION)/' $< > $@

install: $(BUILD)/csolve $(BUILD)/csolve.msc
	install -D -m 755 $(BUILD)/csolve "$(ROOT)/bin/csolve"
	install -D -m 644 src/packaging/completion.bash "$(ROOT)/share/bash-completion/completions/csolve"
	install -D -m 644 -t "$(ROOT)/share/minizinc/solvers" $(BUILD)/csolve.msc
	install -D -m 644 -t "$(ROOT)/share/minizinc/csolve" src/packaging/minizinc/*.mzn
	for page in $(MANUALS); do \
	    install -D -m 644 -t "$(ROOT)/share/man/man$${page##*.}" "man/$$page" || exit; \
	done

uninstall:
	rm -f $(INSTALLED:%="$(ROOT)/%")
	[ ! -d "$(ROOT)/share/minizinc/csolve" ] || \
	    rmdir --ignore-fail-on-non-empty "$(ROOT)/share/minizinc/csolve"

DIST := csolve-$(VERSION)

dist: $(LEXERS) $(PARSERS)
	rm -rf build/dist
	mkdir -p build/dist/$(DIST)/grammar/generated
	cp -R Makefile README.md .ci .clang-format .clang-tidy grammar man models src tests \
	    build/dist/$(DIST)
	cp $^ $(PARSERS:.c=.h) build/dist/$(DIST)/grammar/generated
	tar -C build/dist --owner=0 --group=0 --sort=name -czf build/$(DIST).tar.gz $(DIST)

# Debian wants to know who made a package: give yourself as MAINTAINER="Name <address>".
MAINTAINER ?= $(shell id -un) <$(shell id -un)@localhost>
PACKAGE := build/deb/debian/csolve

deb: $(BUILD)/csolve
	rm -rf build/deb
	$(MAKE) install DESTDIR=$(PACKAGE) PREFIX=/usr
	strip $(PACKAGE)/usr/bin/csolve
	gzip -9n $(PACKAGE)/usr/share/man/*/*
	install -d -m 755 $(PACKAGE)/DEBIAN
	touch build/deb/debian/control
	cd build/deb && dpkg-shlibdeps -O debian/csolve/usr/bin/csolve > depends
	{ echo "Package: csolve"; \
	  echo "Version: $(VERSION)"; \
	  echo "Architecture: $$(dpkg --print-architecture)"; \
	  echo "Maintainer: $(MAINTAINER)"; \
	  echo "Section: math"; \
	  echo "Priority: optional"; \
	  sed 's/^shlibs:Depends=/Depends: /' build/deb/depends; \
	  echo "Suggests: minizinc, graphviz, parallel"; \
	  echo "Description: constraint solver for MiniZinc models"; \
	  echo " csolve reads MiniZinc and FlatZinc models over finite domains, and solves"; \
	  echo " them by propagation, search and clause learning."; \
	} > $(PACKAGE)/DEBIAN/control
	dpkg-deb --root-owner-group --build $(PACKAGE) build
