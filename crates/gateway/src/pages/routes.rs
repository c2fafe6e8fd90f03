//! Every address that a page links to. The router is made of the same, with placeholders for their parameters.

use super::pairs::encode;
use std::fmt::{self, Display};

/// In the router it takes any id. In the page that a form goes on to, it stands for the id in the reply.
pub(crate) const ID: &str = "{id}";
pub(crate) const SHA256: &str = "{sha256}";

/// Where a route has one parameter, that is an id or a code.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route<'a> {
    Home,
    Records,
    Record(&'a str),
    RecordReport(&'a str),
    RecordPress(&'a str),
    Category { element: &'a str, extreme: &'a str, region: &'a str },
    Region(&'a str),
    Regions,
    Verdicts,
    Elements,
    Verify,
    ApiDocs,

    SignIn,
    ToProvider(&'a str),
    FromProvider(&'a str),
    Invitation,
    Welcome,
    Password,
    Account,
    Security,
    Inbox,

    People,
    Organisations,
    Grants,
    Authorities,

    Cases,
    NewCase,
    Case(&'a str),
    Amendment(&'a str),
    BudgetEditor(&'a str),
    CaseReport(&'a str),
    CasePress(&'a str),
    Slice(&'a str),
    EvidencePreview { id: &'a str, sha256: &'a str },
    EvidenceFile { id: &'a str, sha256: &'a str },
    CaseCertificateFile { id: &'a str, sha256: &'a str },
    Layouts,

    Certificates,
    Certificate(&'a str),
    CertificateFile { id: &'a str, sha256: &'a str },
    Comparisons,

    Imports,
    Network,
    Candidates,
    Candidate(&'a str),
    CandidateFile { id: &'a str, sha256: &'a str },
    Feed,
    Gaps,
    Gap(&'a str),

    Stylesheet,
    WorldGround,
    Picture,
    RecordPicture(&'a str),
    Robots,
    Sitemap,
    SitemapPart(&'a str),
    Icon,

    // The API serves these.
    Atom,
    OpenApi,
    ApiCategories,
    ApiCategory { element: &'a str, extreme: &'a str, region: &'a str },
    ApiCountries,
    ApiElements,
    ApiEvaluations,
    ApiVerdicts,
    ApiRecords,
    ApiRecord(&'a str),
    Citation(&'a str),
    Ogc,
    DossierZip(&'a str),
    DisclosedFile { id: &'a str, sha256: &'a str },
}

impl Display for Route<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Home => write!(f, "/"),
            Self::Records => write!(f, "/records"),
            Self::Record(id) => write!(f, "/records/{id}"),
            Self::RecordReport(id) => write!(f, "/records/{id}/report"),
            Self::RecordPress(id) => write!(f, "/records/{id}/press"),
            Self::Category { element, extreme, region } => write!(f, "/categories/{element}/{extreme}/{region}"),
            Self::Region(code) => write!(f, "/regions/{code}"),
            Self::Regions => write!(f, "/regions"),
            Self::Verdicts => write!(f, "/verdicts"),
            Self::Elements => write!(f, "/elements"),
            Self::Verify => write!(f, "/verify"),
            Self::ApiDocs => write!(f, "/docs"),
            Self::SignIn => write!(f, "/sign-in"),
            Self::ToProvider(id) => write!(f, "/sign-in/with/{id}"),
            Self::FromProvider(id) => write!(f, "/sign-in/from/{id}"),
            Self::Invitation => write!(f, "/invitation"),
            Self::Welcome => write!(f, "/welcome"),
            Self::Password => write!(f, "/password"),
            Self::Account => write!(f, "/account"),
            Self::Security => write!(f, "/account/security"),
            Self::Inbox => write!(f, "/inbox"),
            Self::People => write!(f, "/people"),
            Self::Organisations => write!(f, "/organisations"),
            Self::Grants => write!(f, "/grants"),
            Self::Authorities => write!(f, "/authorities"),
            Self::Cases => write!(f, "/cases"),
            Self::NewCase => write!(f, "/cases/new"),
            Self::Case(id) => write!(f, "/cases/{id}"),
            Self::Amendment(id) => write!(f, "/cases/{id}/amendment"),
            Self::BudgetEditor(id) => write!(f, "/cases/{id}/budget"),
            Self::CaseReport(id) => write!(f, "/cases/{id}/report"),
            Self::CasePress(id) => write!(f, "/cases/{id}/press"),
            Self::Slice(id) => write!(f, "/cases/{id}/slice"),
            Self::EvidencePreview { id, sha256 } => write!(f, "/cases/{id}/evidence/{sha256}"),
            Self::EvidenceFile { id, sha256 } => write!(f, "/cases/{id}/files/{sha256}"),
            Self::CaseCertificateFile { id, sha256 } => write!(f, "/cases/{id}/certificate-files/{sha256}"),
            Self::Layouts => write!(f, "/layouts"),
            Self::Certificates => write!(f, "/certificates"),
            Self::Certificate(id) => write!(f, "/certificates/{id}"),
            Self::CertificateFile { id, sha256 } => write!(f, "/certificates/{id}/files/{sha256}"),
            Self::Comparisons => write!(f, "/comparisons"),
            Self::Imports => write!(f, "/imports"),
            Self::Network => write!(f, "/network"),
            Self::Candidates => write!(f, "/candidates"),
            Self::Candidate(id) => write!(f, "/candidates/{id}"),
            Self::CandidateFile { id, sha256 } => write!(f, "/candidates/{id}/files/{sha256}"),
            Self::Feed => write!(f, "/feed"),
            Self::Gaps => write!(f, "/feed/gaps"),
            Self::Gap(id) => write!(f, "/feed/gaps/{id}"),
            Self::Stylesheet => write!(f, "/assets/style.css"),
            Self::WorldGround => f.write_str(figures::WORLD_GROUND_PATH),
            Self::Picture => write!(f, "/preview.png"),
            Self::RecordPicture(id) => write!(f, "/records/{id}/preview.png"),
            Self::Robots => write!(f, "/robots.txt"),
            Self::Sitemap => write!(f, "/sitemap.xml"),
            Self::SitemapPart(number) => write!(f, "/sitemaps/{number}"),
            Self::Icon => write!(f, "/assets/icon.svg"),
            Self::Atom => write!(f, "/feed.atom"),
            Self::OpenApi => write!(f, "/openapi.json"),
            Self::ApiCategories => write!(f, "/api/v1/categories"),
            Self::ApiCategory { element, extreme, region } => {
                write!(f, "/api/v1/categories/{element}/{extreme}/{region}")
            }
            Self::ApiCountries => write!(f, "/api/v1/countries"),
            Self::ApiElements => write!(f, "/api/v1/elements"),
            Self::ApiEvaluations => write!(f, "/api/v1/evaluations"),
            Self::ApiVerdicts => write!(f, "/api/v1/verdicts"),
            Self::ApiRecords => write!(f, "/api/v1/records"),
            Self::ApiRecord(id) => write!(f, "/api/v1/records/{id}"),
            Self::Citation(id) => write!(f, "/api/v1/records/{id}/citation"),
            Self::Ogc => write!(f, "/ogc"),
            Self::DossierZip(id) => write!(f, "/api/v1/records/{id}/dossier.zip"),
            Self::DisclosedFile { id, sha256 } => write!(f, "/api/v1/records/{id}/evidence/{sha256}"),
        }
    }
}

impl maud::Render for Route<'_> {
    fn render_to(&self, html: &mut String) {
        self.to_string().render_to(html);
    }
}

impl Route<'_> {
    /// With a query, unless none of its parameters has a value.
    pub(crate) fn with<'q>(self, query: impl IntoIterator<Item = (Param, &'q str)>) -> String {
        let query = encode(query.into_iter().map(|(param, value)| (param.name(), value)));
        if query.is_empty() { self.to_string() } else { format!("{self}?{query}") }
    }

    pub(crate) fn at(self, section: Section) -> String {
        format!("{self}#{}", section.id())
    }
}

/// A parameter of a path or of a query.
#[derive(Clone, Copy)]
pub(crate) enum Param {
    AsOf,
    /// Whether a claim is of a station or of an event.
    At,
    Bbox,
    Code,
    Country,
    Cursor,
    /// The call that a form has just made.
    Done,
    Draft,
    Duration,
    Element,
    Extreme,
    Format,
    From,
    Holds,
    Id,
    IncludeRevoked,
    Invitation,
    Limit,
    Open,
    Qualifier,
    /// That a budget is to take the radiation error that the checks offer.
    Radiation,
    Region,
    /// A part of a place's or a country's name.
    Search,
    Secret,
    Sha256,
    State,
    Template,
    /// The page to go on to after signing in.
    Then,
    To,
    Unit,
}

impl Param {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::AsOf => "as_of",
            Self::At => "at",
            Self::Bbox => "bbox",
            Self::Code => "code",
            Self::Country => "country",
            Self::Cursor => "cursor",
            Self::Done => "done",
            Self::Draft => "draft",
            Self::Duration => "duration",
            Self::Element => "element",
            Self::Extreme => "extreme",
            Self::Format => "format",
            Self::From => "from",
            Self::Holds => "holds",
            Self::Id => "id",
            Self::IncludeRevoked => "include_revoked",
            Self::Invitation => "invitation",
            Self::Limit => "limit",
            Self::Open => "open",
            Self::Qualifier => "qualifier",
            Self::Radiation => "radiation",
            Self::Region => "region",
            Self::Search => "q",
            Self::Secret => "secret",
            Self::Sha256 => "sha256",
            Self::State => "state",
            Self::Template => "template",
            Self::Then => "then",
            Self::To => "to",
            Self::Unit => "unit",
        }
    }
}

/// A part of a case's page that can be linked to.
#[derive(Clone, Copy)]
pub(crate) enum Section {
    Claim,
    Evidence,
    Checks,
    Requests,
    Calibration,
    Budget,
    Findings,
    Discussion,
    Committee,
    Ballot,
    Verdict,
    Timeline,
}

impl Section {
    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Claim => "claim",
            Self::Evidence => "evidence",
            Self::Checks => "checks",
            Self::Requests => "requests",
            Self::Calibration => "calibration",
            Self::Budget => "budget",
            Self::Findings => "findings",
            Self::Discussion => "discussion",
            Self::Committee => "committee",
            Self::Ballot => "ballot",
            Self::Verdict => "verdict",
            Self::Timeline => "timeline",
        }
    }
}

/// Whether it is the path of a page of this site, and so safe to be sent on to.
pub(crate) fn is_local(path: &str) -> bool {
    path.starts_with('/')
        && !path.starts_with("//")
        && path.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\')
}
