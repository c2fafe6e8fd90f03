//! One error for every layer, which crosses gRPC with the field that it is about.

use contracts::Invalid;
use phrasebook::{Phrase, phrase};
use prost::Message;
use sea_orm::{DbErr, RuntimeErr, sqlx};
use tonic::{Code, Status, metadata::MetadataValue};

const FIELD: &str = "extrema-field-bin";

const PHRASE: &str = "extrema-phrase-bin";
/// The words, the phrase and the field travel in headers, which have a limit.
const MOST_CHARACTERS: usize = 900;
const MOST_PHRASE_BYTES: usize = 3000;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{}{}", if field.is_empty() { String::new() } else { format!("{field}: ") }, phrase.english())]
pub struct Error {
    pub code: Code,
    /// Its key is the `code` of the API's problem document.
    pub phrase: Phrase,
    /// The path of the request's field at fault, or empty.
    pub field: String,
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn new(code: Code, cause: impl Into<Phrase>) -> Self {
        Self { code, phrase: cause.into(), field: String::new() }
    }

    pub fn invalid(field: &str, cause: impl Into<Phrase>) -> Self {
        Self { field: field.into(), ..Self::new(Code::InvalidArgument, cause) }
    }

    /// A fault in what the operator has set. Only the command line shows it, so it is English.
    pub(crate) fn setting(flag: &str, cause: impl ToString) -> Self {
        Self::invalid(flag, Phrase::diagnostic(cause))
    }

    /// Also the answer for what exists but may not be seen.
    pub fn not_found(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::NotFound, cause)
    }

    /// A valid request that the present state does not allow.
    pub fn conflict(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::FailedPrecondition, cause)
    }

    /// The request's `based_on` says what its author has seen, and somebody has changed that since.
    pub fn overtaken(cause: impl Into<Phrase>) -> Self {
        Self { field: "based_on".into(), ..Self::conflict(cause) }
    }

    pub fn forbidden(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::PermissionDenied, cause)
    }

    pub fn unauthenticated(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::Unauthenticated, cause)
    }

    pub fn too_large(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::OutOfRange, cause)
    }

    pub fn too_often(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::Aborted, cause)
    }

    /// The cause is for the log, as that of an [internal](Self::internal) error is.
    pub fn unavailable(cause: impl ToString) -> Self {
        Self::new(Code::Unavailable, Phrase::diagnostic(cause))
    }

    pub fn internal(cause: impl ToString) -> Self {
        Self::new(Code::Internal, Phrase::diagnostic(cause))
    }

    /// For what was valid when it was stored, and cannot be understood now.
    pub fn damaged(cause: impl ToString) -> Self {
        Self::new(Code::Internal, phrase!("stored-data-damaged", diagnostic = cause.to_string()))
    }

    /// Something that was stored is gone or damaged, and whoever asks for it may be told so.
    pub fn lost(cause: impl Into<Phrase>) -> Self {
        Self::new(Code::DataLoss, cause)
    }

    pub(crate) fn on_hold(service: &str) -> Self {
        Self::new(Code::Unavailable, phrase!("service-on-hold", service))
    }

    pub fn is_on_hold(&self) -> bool {
        self.phrase.key() == "service-on-hold"
    }

    fn disk_full() -> Self {
        Self::new(Code::ResourceExhausted, phrase!("disk-full"))
    }

    /// The same fault, seen from the request that holds its field in `parent`.
    #[must_use]
    pub fn within(self, parent: &str) -> Self {
        if self.field.is_empty() { self } else { Self { field: format!("{parent}.{}", self.field), ..self } }
    }

    /// The same request may well succeed later.
    pub fn is_transient(&self) -> bool {
        matches!(
            self.code,
            Code::Unavailable | Code::DeadlineExceeded | Code::Cancelled | Code::Unknown | Code::ResourceExhausted
        )
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::invalid(&invalid.field, invalid.cause)
    }
}

impl From<Status> for Error {
    fn from(status: Status) -> Self {
        // A status with a source was made here from a broken connection, and is not the other side's answer.
        if std::error::Error::source(&status).is_some() || status.message().starts_with("h2 protocol error") {
            return Self::unavailable(format!("a service cannot be reached: {}", status.message()));
        }
        let field =
            status.metadata().get_bin(FIELD).and_then(|value| String::from_utf8(value.to_bytes().ok()?.into()).ok());
        let phrase = status.metadata().get_bin(PHRASE).and_then(|value| Phrase::decode(value.to_bytes().ok()?).ok());
        let phrase = phrase.unwrap_or_else(|| Phrase::verbatim(status.message()));
        Self { field: field.unwrap_or_default(), ..Self::new(status.code(), phrase) }
    }
}

impl From<Error> for Status {
    fn from(error: Error) -> Self {
        let cut = |text: &str, most| text.chars().take(most).collect::<String>();
        let english = error.phrase.english();
        let fits = english.chars().count() <= MOST_CHARACTERS && error.phrase.encoded_len() <= MOST_PHRASE_BYTES;
        let phrase = if fits { error.phrase } else { error.phrase.abridged(MOST_CHARACTERS) };
        let mut status = Self::new(error.code, cut(&english, MOST_CHARACTERS));
        status.metadata_mut().insert_bin(PHRASE, MetadataValue::from_bytes(&phrase.encode_to_vec()));
        status.metadata_mut().insert_bin(FIELD, MetadataValue::from_bytes(cut(&error.field, 200).as_bytes()));
        status
    }
}

impl From<DbErr> for Error {
    fn from(error: DbErr) -> Self {
        let (DbErr::Exec(RuntimeErr::SqlxError(cause))
        | DbErr::Query(RuntimeErr::SqlxError(cause))
        | DbErr::Conn(RuntimeErr::SqlxError(cause))) = &error
        else {
            return if matches!(error, DbErr::ConnectionAcquire(_) | DbErr::Conn(_)) {
                Self::unavailable(error)
            } else {
                Self::internal(error)
            };
        };
        let sqlx::Error::Database(refusal) = &**cause else {
            return Self::unavailable(format!("the database cannot be reached: {cause}"));
        };
        match &*refusal.code().unwrap_or_default() {
            // SQLITE_FULL, SQLITE_IOERR_SHMSIZE, and PostgreSQL's disk_full.
            "13" | "4874" | "53100" => Self::disk_full(),
            // SQLITE_BUSY, and PostgreSQL's classes for connections, rollbacks, resources and shutdown.
            code if code == "5" || (code.len() == 5 && ["08", "25", "40", "53", "55", "57"].contains(&&code[..2])) => {
                Self::unavailable(error)
            }
            _ => Self::internal(error),
        }
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        if error.kind() == std::io::ErrorKind::StorageFull { Self::disk_full() } else { Self::internal(error) }
    }
}

impl From<object_store::Error> for Error {
    fn from(error: object_store::Error) -> Self {
        let causes = std::iter::successors(Some(&error as &dyn std::error::Error), |error| error.source());
        let mut io_errors = causes.filter_map(|cause| cause.downcast_ref::<std::io::Error>());
        if io_errors.any(|io| io.kind() == std::io::ErrorKind::StorageFull) {
            return Self::disk_full();
        }
        Self::unavailable(format!("the file store failed: {error}"))
    }
}

impl From<prost::DecodeError> for Error {
    fn from(error: prost::DecodeError) -> Self {
        Self::damaged(error)
    }
}

impl From<lapin::Error> for Error {
    fn from(error: lapin::Error) -> Self {
        Self::unavailable(format!("the broker cannot be reached: {error}"))
    }
}
