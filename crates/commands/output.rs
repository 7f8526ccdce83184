//! Where results go: standard output, or a file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, StdoutLock, Write};
use std::path::{Path, PathBuf};

const BUFFER_BYTES: usize = 1 << 16;
/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

pub(crate) type Stdout = BufWriter<StdoutLock<'static>>;

pub(crate) fn stdout() -> Stdout {
    BufWriter::with_capacity(BUFFER_BYTES, io::stdout().lock())
}

/// The file that `-o` names.
pub(crate) struct OutputFile {
    file: File,
    /// The path that [`commit`](Self::commit) replaces, unless `file` is the destination itself.
    replaces: Option<PathBuf>,
}

impl OutputFile {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let replaces = regular_file(path)?;
        let file = match &replaces {
            // A file with no name leaves nothing behind, however the process ends.
            Some(path) => tempfile::tempfile_in(directory_of(path))?,
            None => File::options().append(true).open(path)?,
        };
        Ok(Self { file, replaces })
    }

    pub(crate) fn writer(&self) -> impl Write {
        BufWriter::with_capacity(BUFFER_BYTES, &self.file)
    }

    /// Whether the destination stays as it was until [`commit`](Self::commit).
    pub(crate) fn is_staged(&self) -> bool {
        self.replaces.is_some()
    }

    /// Puts what was written in place, in one step.
    pub(crate) fn commit(mut self) -> io::Result<()> {
        let Some(path) = self.replaces else {
            return Ok(());
        };
        let create = |name: &Path| File::create_new(name);
        let mut named = tempfile::Builder::new().make_in(directory_of(&path), create)?;
        if let Ok(old) = fs::metadata(&path) {
            named.as_file().set_permissions(old.permissions())?;
        }
        self.file.rewind()?;
        io::copy(&mut self.file, named.as_file_mut())?;
        named.as_file().sync_all()?;
        named.persist(path)?;
        Ok(())
    }
}

/// The regular file, present or not, that `path` leads to. There is none for a device, a pipe or
/// an open descriptor such as `/dev/stdout`, which must be written where they are.
fn regular_file(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let directory = directory_of(&path).canonicalize()?;
        if directory.starts_with("/proc") || directory == Path::new("/dev/fd") {
            return Ok(None);
        }
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = directory.join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return Ok(None),
            // Renaming would get round the protection of a file that may not be written.
            Ok(_) => return File::options().append(true).open(&path).map(|_| Some(path)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Some(path)),
            Err(error) => return Err(error),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn directory_of(path: &Path) -> &Path {
    let parent = path.parent().filter(|dir| !dir.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
