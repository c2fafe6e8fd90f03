//! One type for each kind of identifier, so that one kind cannot be given for another. Messages carry them as text.

use unicode_normalization::UnicodeNormalization;

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(String);

        impl $name {
            pub fn as_str(&self) -> &str {
                &self.0
            }
        }

        impl From<String> for $name {
            fn from(text: String) -> Self {
                Self(text)
            }
        }

        impl From<&str> for $name {
            fn from(text: &str) -> Self {
                Self(text.into())
            }
        }

        impl From<$name> for String {
            fn from(id: $name) -> Self {
                id.0
            }
        }

        phrasebook::text_terms!($name);

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str(&self.0)
            }
        }
    )*};
}

ids! {
    BallotId,
    CandidateId,
    CaseId,
    /// The archive's id for it, and not the laboratory's number.
    CertificateId,
    CommentId,
    CommitteeId,
    ComparisonId,
    /// An element is known by its name, such as `wind_gust`.
    ElementName,
    EventId,
    GapId,
    LayoutId,
    /// An organisation is known by its name.
    Organisation,
    PersonId,
    RecordId,
    /// Such as `world`, `ra-2` or `KW`.
    RegionCode,
    RequestId,
    /// A file is known by its hash, in hexadecimal.
    Sha256,
    TokenId,
}

/// A list of one type as a list of another: ids as texts, or texts as ids.
pub fn each<A, B: From<A>>(items: impl IntoIterator<Item = A>) -> Vec<B> {
    items.into_iter().map(B::from).collect()
}

/// What is left of a name without its capitals and its spacing. Names that are alike in this mean the same.
pub fn folded(name: &str) -> String {
    name.nfkc().collect::<String>().to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A UUID that is always the same for the same parts.
pub fn derived(parts: &[&str]) -> String {
    uuid::Uuid::new_v5(&uuid::Uuid::NAMESPACE_OID, parts.join("\n").as_bytes()).to_string()
}
