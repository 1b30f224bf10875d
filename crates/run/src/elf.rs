//! Reading a program's headers and writing a stand-in, by the System V ABI's chapters on ELF.

use object::read::ReadCache;
use object::read::elf::{FileHeader as _, ProgramHeader as _};
use object::write::elf::{FileHeader, ProgramHeader, Writer};
use object::{Endianness, elf};
use std::ffi::OsStr;
use std::fs::File;
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

#[cfg(target_pointer_width = "64")]
type NativeHeader = elf::FileHeader64<Endianness>;
#[cfg(target_pointer_width = "32")]
type NativeHeader = elf::FileHeader32<Endianness>;

/// A dynamically linked program with this machine's size of word.
#[derive(Debug)]
pub struct Executable {
    /// With no symbolic link, as `$ORIGIN` needs it.
    pub path: PathBuf,
    /// The dynamic loader that it names.
    pub loader: PathBuf,
    header: FileHeader,
}

impl Executable {
    pub fn read(path: &Path) -> io::Result<Self> {
        let path = path.canonicalize()?;
        let file = &ReadCache::new(File::open(&path)?);
        let endian = Endianness::default();
        let header = NativeHeader::parse(file).map_err(io::Error::other)?;
        let loader = header
            .program_headers(endian, file)
            .map_err(io::Error::other)?
            .iter()
            .find_map(|segment| segment.interpreter(endian, file).ok()?)
            .ok_or_else(|| io::Error::other("it is not dynamically linked"))?;
        Ok(Self {
            path,
            loader: OsStr::from_bytes(loader).into(),
            header: FileHeader::from_raw(endian, header),
        })
    }
}

/// A shared library for the machine of `peer` that defines nothing and depends on `needed`.
///
/// It is one segment, mapped from the start of the file, so its offsets are its addresses. Nothing
/// in it is executable, so it loads from a file system that is mounted `noexec` too.
pub fn stand_in(
    peer: &Executable,
    soname: &str,
    needed: &[&Path],
) -> object::write::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut writer = Writer::new(Endianness::default(), usize::BITS == 64, &mut bytes);
    let mut names = vec![(elf::DT_SONAME, writer.add_dynamic_string(soname.as_bytes()))];
    for path in needed {
        let name = writer.add_dynamic_string(path.as_os_str().as_bytes());
        names.push((elf::DT_NEEDED, name));
    }

    // The loader needs only the segments. The sections are for a linker, which follows the library
    // path too.
    writer.reserve_null_section_index();
    writer.reserve_hash_section_index();
    writer.reserve_dynsym_section_index();
    writer.reserve_dynstr_section_index();
    writer.reserve_dynamic_section_index();
    writer.reserve_shstrtab_section_index();

    writer.reserve_file_header();
    writer.reserve_program_headers(SEGMENTS as u32);
    // Tables of symbols are mandatory. These have one bucket, and the null symbol.
    let hash = writer.reserve_hash(1, 1);
    writer.reserve_null_dynamic_symbol_index();
    let symbols = writer.reserve_dynsym();
    let symbol_size = writer.reserved_len() - symbols;
    let strings = writer.reserve_dynstr()?;
    let values = [
        (elf::DT_HASH, hash),
        (elf::DT_SYMTAB, symbols),
        (elf::DT_SYMENT, symbol_size),
        (elf::DT_STRTAB, strings),
        (elf::DT_STRSZ, writer.dynstr_len().into()),
        // Were it unloaded, the real library could stay and answer the next `dlopen` in its place.
        (elf::DT_FLAGS_1, elf::DF_1_NODELETE.0),
        (elf::DT_NULL, 0),
    ];
    let dynamic = writer.reserve_dynamic(names.len() + values.len());
    let end = writer.reserved_len();
    writer.reserve_shstrtab()?;
    writer.reserve_section_headers();

    writer.write_file_header(&FileHeader {
        e_type: elf::ET_DYN,
        e_entry: 0,
        ..peer.header
    })?;
    writer.write_align_program_headers();
    for segment in segments(dynamic, end) {
        writer.write_program_header(&segment);
    }
    writer.write_hash(1, 1, |_| None);
    writer.write_null_dynamic_symbol();
    writer.write_dynstr();
    writer.write_align_dynamic();
    for (tag, name) in names {
        writer.write_dynamic_string(tag, name)?;
    }
    for (tag, value) in values {
        writer.write_dynamic(tag, value)?;
    }
    writer.write_shstrtab();
    writer.write_null_section_header();
    writer.write_hash_section_header(hash);
    writer.write_dynsym_section_header(symbols, 1);
    writer.write_dynstr_section_header(strings);
    writer.write_dynamic_section_header(dynamic);
    writer.write_shstrtab_section_header();
    Ok(bytes)
}

const SEGMENTS: usize = 3;

/// The segments of a stand-in whose dynamic section runs from `dynamic` to `end`.
fn segments(dynamic: u64, end: u64) -> [ProgramHeader; SEGMENTS] {
    let segment = |p_type, start, end, p_align| ProgramHeader {
        p_type,
        // The loader relocates the dynamic section in place.
        p_flags: elf::PF_R | elf::PF_W,
        p_offset: start,
        p_vaddr: start,
        p_paddr: start,
        p_filesz: end - start,
        p_memsz: end - start,
        p_align,
    };
    // SAFETY: it only reads a value of the system, which Linux always has.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as u64;
    let word = size_of::<usize>() as u64;
    [
        segment(elf::PT_LOAD, 0, end, page),
        segment(elf::PT_DYNAMIC, dynamic, end, word),
        // Without this the loader would make the program's stack executable.
        segment(elf::PT_GNU_STACK, 0, 0, word),
    ]
}
