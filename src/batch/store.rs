//! The output folder, while one run has it to itself.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use tempfile::TempPath;

use super::files::{self, folder_of};
use super::find::suffixed;
use super::sources::digest;
use crate::message::Message;

/// Under the output folder: the lock, the ledgers and the files being written.
pub const STATE: &str = ".groundnote";

pub struct Store {
    pub out: PathBuf,
    staging: PathBuf,
    /// How long to keep trying a file that another program has open.
    patience: Duration,
    /// The system releases it when the process ends, however it ends.
    _lock: Option<File>,
}

/// A whole file that is not yet in its place.
pub struct Staged {
    file: TempPath,
    pub target: PathBuf,
}

impl Store {
    /// Waits for any other run on the folder, after calling `waiting`, and clears what a killed one left.
    /// Where the file system has no locks, the run goes on without one.
    pub fn open(out: &Path, patience: Duration, waiting: impl FnOnce()) -> Self {
        let (state, staging) = (out.join(STATE), out.join(STATE).join("staging"));
        let lock = || {
            fs::create_dir_all(&state)?;
            let file = File::options().create(true).write(true).truncate(false).open(state.join("lock"))?;
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => waiting(),
                taken => return taken.map(|()| file).map_err(io::Error::from),
            }
            file.lock().map(|()| file)
        };
        let lock = lock().inspect(|_| drop(fs::remove_dir_all(&staging))).ok();
        Self { out: out.into(), staging, patience, _lock: lock }
    }

    /// Names a file as it lies under the output folder, since the message goes into reports.
    fn fault(&self, key: &'static str, path: &Path, error: &io::Error) -> Message {
        let name = path.strip_prefix(&self.out).unwrap_or(path).display().to_string();
        let cause = error.raw_os_error().map_or_else(|| error.kind().to_string(), |_| error.to_string());
        Message::new(key).with("file", name).with("cause", cause)
    }

    pub fn stage(&self, target: PathBuf, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<Staged, Message> {
        match files::stage(&self.staging, write) {
            Ok(file) => Ok(Staged { file, target }),
            Err(error) => Err(self.fault("file-unwritable", &target, &error)),
        }
    }

    /// Windows refuses to replace or remove a file that Excel, a PDF reader or a virus scanner has open.
    fn insist(&self, path: &Path, attempt: impl Fn() -> io::Result<()>) -> Result<(), Message> {
        let start = Instant::now();
        while let Err(error) = attempt() {
            let is_held = matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ResourceBusy | ErrorKind::IsADirectory);
            if !is_held && !is_shared_out(&error) {
                return Err(self.fault("file-unwritable", path, &error));
            }
            if start.elapsed() >= self.patience {
                return Err(self.fault("batch-locked", path, &error));
            }
            std::thread::sleep(Duration::from_millis(50));
        }
        Ok(())
    }

    /// Gives a file its name in one step.
    pub fn place(&self, mut staged: Staged) -> Result<(), Message> {
        let target = &staged.target;
        fs::create_dir_all(folder_of(target)).map_err(|error| self.fault("file-unwritable", target, &error))?;
        self.insist(target, || fs::rename(&staged.file, target))?;
        staged.file.disable_cleanup(true);
        Ok(())
    }

    /// Leaves a file alone if it already has these bytes.
    pub fn refresh(&self, staged: Staged) -> Result<(), Message> {
        if digest(&staged.target).is_some_and(|old| digest(&staged.file) == Some(old)) { Ok(()) } else { self.place(staged) }
    }

    /// Copies a file to a name that is never written again, and makes sure that it has reached the disk.
    pub fn keep(&self, staged: &Staged, target: &Path) -> Result<(), Message> {
        let attempt = || -> io::Result<()> {
            let copy = files::stage(&self.staging, |copy| io::copy(&mut File::open(&staged.file)?, copy).map(drop))?;
            File::options().write(true).open(&copy)?.sync_all()?;
            fs::create_dir_all(folder_of(target))?;
            Ok(copy.persist_noclobber(target)?)
        };
        if target.is_file() { Ok(()) } else { attempt().map_err(|error| self.fault("file-unwritable", target, &error)) }
    }

    /// Leaves a notice beside the reports of a stem that are out of date, or takes it away.
    /// On a full disk the notice may be empty, and its name says enough.
    pub fn mark(&self, stem: &Path, paragraphs: Option<Vec<String>>) {
        let notice = suffixed(&self.out.join(stem), "OUT-OF-DATE.txt");
        let Some(paragraphs) = paragraphs else { return drop(fs::remove_file(notice)) };
        let staged = self.stage(notice.clone(), |file| write!(file, "\u{feff}{}\r\n", paragraphs.join("\r\n\r\n")));
        if staged.and_then(|staged| self.refresh(staged)).is_err() {
            let _ = File::create_new(notice);
        }
    }

    pub fn remove(&self, path: &Path) -> Result<(), Message> {
        self.insist(path, || if path.exists() { fs::remove_file(path) } else { Ok(()) })
    }
}

/// Whether Windows says that another program has the file and will not share it.
pub fn is_shared_out(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}
