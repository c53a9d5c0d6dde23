# Installing, from the build in $(BUILT). It needs GNU binutils.
PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The number never changes, since no release breaks a program.
SONAME := libbivsolve.so.0
SYSTEM_LIBRARIES := -lm -lpthread -ldl
HEADERS := $(notdir $(wildcard include/*))
LIBRARIES := libbivsolve.so.$(VERSION) $(SONAME) libbivsolve.so libbivsolve.a
TEMPLATES := pkgconfig/bivsolve.pc cmake/bivsolve/bivsolveConfig.cmake cmake/bivsolve/bivsolveConfigVersion.cmake
SHARED_FILES := bindings/maple/Bivsolve.mpl LICENSE LICENSE.GPL
PACKED := $(BUILT)/packed
DIST := bivsolve-$(VERSION)-$(shell uname -m)

# Cargo's archive shows its GMP and its Rust runtime to whatever links it, where they would clash with the
# host's. So both libraries are made from one object in which only our functions are global.
$(PACKED)/libbivsolve.a: $(BUILT)/libbivsolve.a packaging/install.mk
	rm -rf $(PACKED) && mkdir $(PACKED)
	ld -r --force-group-allocation --gc-sections -z noexecstack -S -o $(PACKED)/bivsolve.o \
	    $$(grep -o 'bivsolve_[a-z_]*(' include/bivsolve.h | sed 's/^/-u /; s/($$//') $<
	objcopy --strip-unneeded -w --keep-global-symbol 'bivsolve_*' -R .llvmbc -R .llvmcmd $(PACKED)/bivsolve.o
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME),-z,defs,-z,relro,-z,now -o $(PACKED)/libbivsolve.so \
	    $(PACKED)/bivsolve.o $(SYSTEM_LIBRARIES)
	ar rcs $@ $(PACKED)/bivsolve.o

# `sudo make install` after `make` needs no cargo.
install: $(if $(and $(wildcard $(BUILT)/libbivsolve.a),$(SUDO_USER)),,build)
	@$(MAKE) --no-print-directory install-built

install-built: $(PACKED)/libbivsolve.a
	install -D -m 755 $(BUILT)/bivsolve '$(DESTDIR)$(PREFIX)/bin/bivsolve'
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/include' $(addprefix include/,$(HEADERS))
	install -D -m 644 -t '$(DESTDIR)$(PREFIX)/share/bivsolve' $(SHARED_FILES)
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $<
	install -m 755 $(PACKED)/libbivsolve.so '$(DESTDIR)$(LIBDIR)/libbivsolve.so.$(VERSION)'
	ln -sf libbivsolve.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libbivsolve.so'
	for file in $(TEMPLATES); do \
	    sed -e 's|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|; s|@SYSTEM_LIBRARIES@|$(SYSTEM_LIBRARIES)|' \
	        -e "s|@LIB_TO_PREFIX@|$$(realpath -ms --relative-to='$(LIBDIR)' '$(PREFIX)')|" \
	        packaging/$${file##*/}.in > $(PACKED)/filled && \
	    install -D -m 644 $(PACKED)/filled '$(DESTDIR)$(LIBDIR)'/$$file || exit 1; \
	done
	@[ -n '$(DESTDIR)' ] || [ "$$(id -u)" != 0 ] || ldconfig || true

uninstall:
	rm -f '$(DESTDIR)$(PREFIX)/bin/bivsolve' $(HEADERS:%='$(DESTDIR)$(PREFIX)/include/%')
	rm -f $(LIBRARIES:%='$(DESTDIR)$(LIBDIR)/%') $(TEMPLATES:%='$(DESTDIR)$(LIBDIR)/%')
	rm -f $(patsubst %,'$(DESTDIR)$(PREFIX)/share/bivsolve/%',$(notdir $(SHARED_FILES)))
	rmdir '$(DESTDIR)$(LIBDIR)/cmake/bivsolve' '$(DESTDIR)$(PREFIX)/share/bivsolve' 2>/dev/null || true

dist: build
	@$(MAKE) --no-print-directory dist-built

dist-built:
	rm -rf $(BUILT)/dist
	@$(MAKE) --no-print-directory install-built DESTDIR=$(BUILT)/dist PREFIX=/$(DIST) LIBDIR=/$(DIST)/lib
	tar -C $(BUILT)/dist --owner=0 --group=0 -czf $(BUILT)/$(DIST).tar.gz $(DIST)
	@echo $(BUILT)/$(DIST).tar.gz

.PHONY: install install-built uninstall dist dist-built
