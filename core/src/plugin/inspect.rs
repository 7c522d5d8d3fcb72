//! A look at a library before any of its code runs.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use elf::ElfStream;
use elf::abi::{ELFMAGIC, ET_DYN};
use elf::endian::AnyEndian;

use super::Rejection;
use crate::abi::ENTRY_SYMBOLS;

/// Rejects what the system's loader would crash on, and libraries that are plainly no plugin, so
/// that their initialisers never run. The loaders of macOS and Windows check lengths themselves.
pub(super) fn inspect(path: &Path) -> Result<(), Rejection> {
    if cfg!(any(windows, target_vendor = "apple")) {
        return Ok(());
    }
    let mut file = File::open(path)?;
    let length = file.metadata()?.len();
    let mut magic = [0; ELFMAGIC.len()];
    if file.read_exact(&mut magic).is_err() || magic != ELFMAGIC {
        return Err(Rejection::NotALibrary);
    }
    let mut elf = ElfStream::<AnyEndian, _>::open_stream(file).map_err(|_| Rejection::Damaged)?;
    if elf.ehdr.e_type != ET_DYN {
        return Err(Rejection::NotALibrary);
    }
    // The loader maps segments without looking, and touching a page past the end is a SIGBUS.
    let mut segments = elf.segments().iter();
    if segments.any(|segment| segment.p_offset.saturating_add(segment.p_filesz) > length) {
        return Err(Rejection::Damaged);
    }
    let has_sections = !elf.section_headers().is_empty();
    match elf.dynamic_symbol_table() {
        Ok(Some((symbols, names))) => {
            let mut names = symbols
                .iter()
                .flat_map(|symbol| names.get(symbol.st_name as usize));
            let is_plugin = names.any(|name| ENTRY_SYMBOLS.contains(&name));
            is_plugin.then_some(()).ok_or(Rejection::NotAPlugin)
        }
        // Stripped of its section headers, which the loader does not need.
        Ok(None) if !has_sections => Ok(()),
        // This includes an interrupted download whose tail is still zeros.
        _ => Err(Rejection::Damaged),
    }
}
