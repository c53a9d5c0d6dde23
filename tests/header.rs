//! The committed C header and Cython declarations are what cbindgen makes of `src/ffi`. `make header` rewrites them.

use std::path::Path;

use cbindgen::{Config, Language};

fn check(path: &str, adjust: impl FnOnce(&mut Config), finish: impl FnOnce(String) -> String) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (mut config, mut generated) = (Config::from_file(root.join("cbindgen.toml")).unwrap(), Vec::new());
    adjust(&mut config);
    let bindings = cbindgen::Builder::new().with_config(config).with_src(root.join("src/ffi/mod.rs")).generate();
    bindings.unwrap().write(&mut generated);
    let generated = finish(String::from_utf8(generated).unwrap());
    if std::env::var_os("BIVSOLVE_WRITE_HEADER").is_some() {
        std::fs::write(root.join(path), &generated).unwrap();
    }
    assert!(std::fs::read_to_string(root.join(path)).unwrap() == generated, "{path} is out of date: run `make header`");
}

#[test]
fn the_header_is_current() {
    check("include/bivsolve.h", |_| {}, |text| text);
}

#[test]
fn the_cython_declarations_are_current() {
    let adjust = |config: &mut Config| {
        (config.language, config.documentation, config.style) = (Language::Cython, false, cbindgen::Style::Type);
        config.header =
            Some("# The C API, which bivsolve.h documents. Generated from src/ffi by `make header`.".into());
        (config.autogen_warning, config.cython.header) = (None, Some("\"bivsolve.h\" nogil".into()));
        config
            .cython
            .cimports
            .insert("libc.stdint".into(), ["int32_t, int64_t, uint8_t, uint32_t, uint64_t".into()].into());
    };
    check("bindings/python/bivsolve/capi.pxd", adjust, |text| text.replace("\n\n", "\n"));
}
