//! Compiles `proto/` without `protoc`, and derives what prost does not.

mod enums;
mod names;
mod wording;

use std::path::PathBuf;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo:rerun-if-changed=../../proto");
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    let mut compiler = protox::Compiler::new(["../../proto"])?;
    compiler.include_imports(true).include_source_info(true).open_file("extrema/v1/events.proto")?;
    std::fs::write(out.join("descriptors.bin"), compiler.encode_file_descriptor_set())?;

    let mut config = tonic_prost_build::Config::new();
    config.enable_type_names().extern_path(".extrema.v1.Phrase", "::phrasebook::Phrase");
    for oneof in [".extrema.v1.Envelope.event", ".extrema.v1.DossierNoted.change"] {
        config.enum_attribute(oneof, "#[allow(clippy::large_enum_variant)]");
    }
    tonic_prost_build::configure()
        .build_transport(false)
        .compile_fds_with_config(compiler.file_descriptor_set(), config)?;

    let pool = compiler.descriptor_pool();
    std::fs::write(out.join("derived.rs"), enums::code(&pool)? + &wording::code(&pool)?)?;
    Ok(std::fs::write(out.join("names.rs"), names::code(&pool)?)?)
}
