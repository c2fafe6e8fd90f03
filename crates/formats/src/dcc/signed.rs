//! The XML signature of a DCC. Only one shape is taken: one signature, in the root element and over all of it.
//!
//! That leaves no place for a value that is read and not signed, but for comments and the signature itself.

use crate::points::Fallible;
use crate::signature::{Authority, Intact};
use bergshamra_dsig::{DsigContext, VerifyResult};
use bergshamra_keys::{KeysManager, loader};
use roxmltree::{Document, Node};

const DSIG: &str = "http://www.w3.org/2000/09/xmldsig#";
const XADES: &str = "http://uri.etsi.org/01903/";
const MOST_CERTIFICATES: usize = 10;
const MOST_REFERENCES: usize = 10;
/// The others can leave out parts of the document.
const TRANSFORMS: [&str; 7] = [
    "http://www.w3.org/2000/09/xmldsig#enveloped-signature",
    "http://www.w3.org/TR/2001/REC-xml-c14n-20010315",
    "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments",
    "http://www.w3.org/2006/12/xml-c14n11",
    "http://www.w3.org/2006/12/xml-c14n11#WithComments",
    "http://www.w3.org/2001/10/xml-exc-c14n#",
    "http://www.w3.org/2001/10/xml-exc-c14n#WithComments",
];
const WEAK: [&str; 5] = ["sha1", "md5", "ripemd", "hmac", "#dsa"];

fn named<'a>(within: Node<'a, 'a>, name: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    within.descendants().filter(move |node| node.tag_name().name() == name)
}

fn id_of<'a>(node: Node<'a, 'a>) -> Option<String> {
    ["Id", "ID", "id"].into_iter().find_map(|name| node.attribute(name)).map(|id| format!("#{id}"))
}

/// Gives the URIs of its references.
fn admit<'a>(signature: Node<'a, 'a>, root: Node<'a, 'a>) -> Result<Vec<&'a str>, String> {
    let [info] = named(signature, "SignedInfo").collect::<Vec<_>>()[..] else { return Err("it is malformed".into()) };
    let is_foreign = |node: &Node| {
        let namespace = node.tag_name().namespace().unwrap_or_default();
        node.is_element() && !namespace.starts_with("http://www.w3.org/") && !namespace.starts_with(XADES)
    };
    if let Some(foreign) = signature.descendants().find(is_foreign) {
        return Err(format!("it holds <{}>, which it does not sign", foreign.tag_name().name()));
    }
    let algorithms = |name| named(info, name).map(|node| node.attribute("Algorithm").unwrap_or_default());
    if let Some(other) = algorithms("Transform").find(|algorithm| !TRANSFORMS.contains(algorithm)) {
        return Err(format!("its transform {other} may leave out a part of the certificate"));
    }
    let is_weak = |algorithm: &&str| WEAK.iter().any(|weak| algorithm.contains(weak));
    if let Some(weak) = algorithms("SignatureMethod").chain(algorithms("DigestMethod")).find(is_weak) {
        return Err(format!("its algorithm {weak} is too weak to prove anything"));
    }
    let references: Vec<&str> = named(info, "Reference").map(|node| node.attribute("URI").unwrap_or("?")).collect();
    if references.len() > MOST_REFERENCES || references.iter().any(|uri| !uri.is_empty() && !uri.starts_with('#')) {
        return Err(format!("it refers to something outside the file, or to more than {MOST_REFERENCES} parts"));
    }
    if !references.iter().any(|uri| uri.is_empty() || id_of(root).as_deref() == Some(uri)) {
        return Err("it does not cover the whole certificate".into());
    }
    Ok(references)
}

/// With that certificate's key alone, so that the signer who is named is the one who signed.
fn verify(text: &str, signer: &Authority) -> Result<(), String> {
    let mut keys = KeysManager::new();
    keys.add_key(loader::load_x509_cert_der(signer.der()).map_err(|cause| cause.to_string())?);
    // XAdES has its signed properties within the signature, which the strict rules forbid. `admit` has its own.
    let context = DsigContext::new(keys).with_strict_verification(false);
    match bergshamra_dsig::verify::verify(&context, text).map_err(|cause| cause.to_string())? {
        VerifyResult::Valid { .. } => Ok(()),
        VerifyResult::Invalid { reason } => Err(format!("the file is not as it was signed ({reason})")),
    }
}

fn check<'a>(text: &str, signature: Node<'a, 'a>, root: Node<'a, 'a>) -> Result<Intact, String> {
    let references = admit(signature, root)?;
    let certificates = named(signature, "X509Certificate").take(MOST_CERTIFICATES);
    let chain: Vec<Authority> = certificates.filter_map(|node| Authority::from_base64(node.text()?)).collect();
    let mut first_fault = None;
    let mut holds =
        |signer: &&Authority| verify(text, signer).map_err(|fault| first_fault.get_or_insert(fault).len()).is_ok();
    let signer = chain.iter().find(&mut holds).cloned();
    let signer =
        signer.ok_or_else(|| first_fault.unwrap_or("it does not come with its signer's certificate".into()))?;

    let is_signed = |properties: &Node| id_of(*properties).is_some_and(|id| references.contains(&id.as_str()));
    let stated =
        named(signature, "SignedProperties").filter(is_signed).find_map(|signed| named(signed, "SigningTime").next());
    let whole_text =
        |time: Node| time.children().filter(Node::is_text).filter_map(|part| part.text()).collect::<String>();
    Ok(Intact { signer, chain, signed_at: stated.and_then(|time| whole_text(time).trim().parse().ok()) })
}

/// `None` if the document has no signature. An error if it has one that does not hold.
pub(super) fn signature(document: &Document) -> Fallible<Option<Intact>> {
    let root = document.root_element();
    let found: Vec<Node> = root.descendants().filter(|node| node.has_tag_name((DSIG, "Signature"))).collect();
    let checked = match found[..] {
        [] => return Ok(None),
        [only] if only.parent() == Some(root) => check(document.input_text(), only, root),
        [_] => Err("it is not in the root element, so values around it would not be signed".into()),
        _ => Err("there are several, and only a certificate with one is read".into()),
    };
    Ok(Some(checked.map_err(|cause| format!("the signature is broken: {cause}"))?))
}

/// Without its signature, and without comments: one in the middle of a number would cut it short, and not be signed.
pub(super) fn content(document: &Document) -> String {
    let text = document.input_text();
    let mut content = String::new();
    let mut from = 0;
    for node in document.descendants().filter(|node| node.is_comment() || node.has_tag_name((DSIG, "Signature"))) {
        if node.range().start >= from {
            content.push_str(&text[from..node.range().start]);
            from = node.range().end;
        }
    }
    content + &text[from..]
}
