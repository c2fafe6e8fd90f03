//! Tokens (JWT, EdDSA) and the files of their keys.
//!
//! The folder holds `token.key`, which only the issuer needs; `token.pub`, one public key to a line; and, for a
//! service without the private key, `service.token`. It is read again every few seconds, so keys rotate without a restart.

use crate::{Error, Result};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD as BASE64, Engine};
use contracts::ids::{Organisation, PersonId};
use contracts::{Named, Role};
use ed25519_dalek::{SigningKey, pkcs8::EncodePrivateKey};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use phrasebook::phrase;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const RELOAD: Duration = Duration::from_secs(3);

/// Who is calling a service. Nobody has no id and no role.
#[derive(Clone, Default)]
pub struct Caller {
    pub id: String,
    pub organisation: String,
    pub roles: Vec<Role>,
    /// The id of the session or the API token that they came with.
    pub session: String,
    /// To call other services on the caller's behalf.
    pub token: String,
    pub(crate) idempotency: Option<Idempotency>,
}

/// The hashes of an idempotency key and of the request that came with it.
#[derive(Clone)]
pub(crate) struct Idempotency {
    pub(crate) key: String,
    pub(crate) request: String,
}

impl Caller {
    pub fn is(&self, role: Role) -> bool {
        self.roles.contains(&role)
    }

    pub fn person(&self) -> PersonId {
        self.id.as_str().into()
    }

    pub fn works_for(&self) -> Organisation {
        self.organisation.as_str().into()
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Audience {
    /// Accepted by every service.
    Services,
    /// Accepted only in exchange for one of those, so that revoking the person ends it.
    Accounts,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Claims {
    pub sub: String,
    pub org: String,
    pub roles: Vec<String>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub sid: String,
    /// It serves only to set up a second factor.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub enrolling: bool,
    pub aud: Audience,
    pub exp: i64,
}

impl Claims {
    pub fn new(
        aud: Audience,
        id: &str,
        organisation: &str,
        roles: impl IntoIterator<Item = Role>,
        lifetime: Duration,
    ) -> Self {
        let roles = roles.into_iter().map(|role| role.name().into()).collect();
        let exp = jiff::Timestamp::now().as_second().saturating_add_unsigned(lifetime.as_secs());
        Self {
            sub: id.into(),
            org: organisation.into(),
            roles,
            name: String::new(),
            sid: String::new(),
            enrolling: false,
            aud,
            exp,
        }
    }

    pub fn roles(&self) -> Vec<Role> {
        self.roles.iter().filter_map(|name| Role::named(name)).collect()
    }
}

struct Loaded {
    at: Instant,
    /// The public keys, which are also their own ids.
    public: Vec<String>,
    private: Option<(String, EncodingKey)>,
    service_token: String,
    /// Signatures that have been checked since the files were read.
    verified: Mutex<HashMap<String, Claims>>,
}

pub struct Keys {
    folder: PathBuf,
    loaded: Mutex<Arc<Loaded>>,
}

fn public_text(key: &SigningKey) -> String {
    BASE64.encode(key.verifying_key().as_bytes())
}

fn read_private(folder: &Path) -> Result<Option<SigningKey>> {
    let Ok(text) = std::fs::read_to_string(folder.join("token.key")) else { return Ok(None) };
    let seed = BASE64.decode(text.trim()).ok().and_then(|seed| seed.try_into().ok());
    Ok(Some(SigningKey::from_bytes(&seed.ok_or_else(|| Error::internal("token.key is damaged"))?)))
}

/// Writes a file that only its owner can read, whole or not at all. One that exists stays.
pub fn create_private(path: &Path, text: &str) -> Result<()> {
    let draft = write_draft(path, text)?;
    let linked = std::fs::hard_link(&draft, path);
    std::fs::remove_file(&draft)?;
    match linked {
        Err(error) if error.kind() != std::io::ErrorKind::AlreadyExists => Err(error.into()),
        _ => sync_folder(path),
    }
}

/// The same, in place of one that exists.
pub fn replace_private(path: &Path, text: &str) -> Result<()> {
    std::fs::rename(write_draft(path, text)?, path)?;
    sync_folder(path)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}

fn write_draft(path: &Path, text: &str) -> Result<PathBuf> {
    std::fs::create_dir_all(folder_of(path))?;
    let draft = path.with_extension(crate::new_id());
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    let mut file = options.write(true).create_new(true).open(&draft)?;
    file.write_all(text.as_bytes())?;
    file.sync_all()?;
    Ok(draft)
}

fn sync_folder(path: &Path) -> Result<()> {
    #[cfg(unix)]
    std::fs::File::open(folder_of(path))?.sync_all()?;
    Ok(())
}

/// Makes the token key, unless the folder has one. Processes that race to do so agree on the result.
pub fn create(folder: &Path) -> Result<()> {
    if !folder.join("token.pub").exists() {
        create_private(&folder.join("token.key"), &BASE64.encode(rand::random::<[u8; 32]>()))?;
        retire(folder)?;
    }
    Ok(())
}

/// Signs with a new key from now on. Tokens of the earlier keys stay valid until [`retire`].
pub fn rotate(folder: &Path) -> Result<()> {
    let key = SigningKey::from_bytes(&rand::random());
    let known = std::fs::read_to_string(folder.join("token.pub"))?;
    replace_private(&folder.join("token.pub"), &format!("{}\n{known}", public_text(&key)))?;
    replace_private(&folder.join("token.key"), &BASE64.encode(key.as_bytes()))
}

/// Trusts only the key that now signs.
pub fn retire(folder: &Path) -> Result<()> {
    let key = read_private(folder)?.ok_or_else(|| Error::internal(format!("{} has no token.key", folder.display())))?;
    replace_private(&folder.join("token.pub"), &(public_text(&key) + "\n"))
}

fn sign(private: Option<&(String, EncodingKey)>, claims: &Claims) -> Result<String> {
    let (id, key) = private.ok_or_else(|| Error::internal("this process has no token.key, and cannot issue tokens"))?;
    jsonwebtoken::encode(&Header { kid: Some(id.clone()), ..Header::new(Algorithm::EdDSA) }, claims, key)
        .map_err(Error::internal)
}

impl Loaded {
    fn read(folder: &Path) -> Result<Self> {
        let remedy = |cause| {
            Error::internal(format!(
                "cannot read {}: {cause}; `extrema keys create` makes the keys",
                folder.join("token.pub").display()
            ))
        };
        let public = std::fs::read_to_string(folder.join("token.pub"))
            .map_err(remedy)?
            .split_whitespace()
            .map(Into::into)
            .collect();
        let encoded = |key: SigningKey| {
            Ok::<_, Error>((
                public_text(&key),
                EncodingKey::from_ed_der(key.to_pkcs8_der().map_err(Error::internal)?.as_bytes()),
            ))
        };
        let private = read_private(folder)?.map(encoded).transpose()?;
        let service_token = match private {
            Some(_) => sign(
                private.as_ref(),
                &Claims::new(Audience::Services, "", "", [Role::Service], Duration::from_secs(900)),
            )?,
            None => std::fs::read_to_string(folder.join("service.token")).unwrap_or_default().trim().into(),
        };
        Ok(Self { at: Instant::now(), public, private, service_token, verified: Mutex::default() })
    }
}

impl Keys {
    pub fn open(folder: &Path) -> Result<Self> {
        crate::eddsa::install();
        Ok(Self { folder: folder.into(), loaded: Mutex::new(Arc::new(Loaded::read(folder)?)) })
    }

    fn loaded(&self, newer_than: Duration) -> Arc<Loaded> {
        let mut loaded = self.loaded.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        // If the files cannot be read for a moment, the keys that were read last still serve.
        if loaded.at.elapsed() > newer_than
            && let Ok(fresh) = Loaded::read(&self.folder)
        {
            *loaded = Arc::new(fresh);
        }
        loaded.clone()
    }

    pub fn issue(&self, claims: &Claims) -> Result<String> {
        sign(self.loaded(RELOAD).private.as_ref(), claims)
    }

    /// With which this process calls other services.
    pub fn service_token(&self) -> String {
        self.loaded(RELOAD).service_token.clone()
    }

    pub fn verify(&self, token: &str, audience: Audience) -> Result<Claims> {
        let loaded = self.loaded(RELOAD);
        let known = loaded.verified.lock().ok().and_then(|verified| verified.get(token).cloned());
        let claims = known.or_else(|| {
            let id = jsonwebtoken::decode_header(token).ok()?.kid?;
            // An unknown key may have been made a moment ago.
            (loaded.public.contains(&id) || self.loaded(RELOAD / 100).public.contains(&id)).then_some(())?;
            let mut validation = Validation::new(Algorithm::EdDSA);
            validation.validate_aud = false;
            let claims: Claims =
                jsonwebtoken::decode(token, &DecodingKey::from_ed_components(&id).ok()?, &validation).ok()?.claims;
            loaded.verified.lock().ok()?.insert(token.into(), claims.clone());
            Some(claims)
        });
        let valid = claims.filter(|claims| claims.aud == audience && claims.exp > jiff::Timestamp::now().as_second());
        valid.ok_or_else(|| Error::unauthenticated(phrase!("token-invalid")))
    }
}
