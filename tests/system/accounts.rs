//! Organisations, sessions, passwords and the record of grants. The browser tests have e-mail and the second factor.

use crate::harness::{Actor, System, claim, each, eventually};
use serde_json::{Value, json};

const PASSWORD: &str = "a long password";

fn invited(system: &System, admin: &Actor, email: &str, organisation: &str) -> (Value, Actor) {
    let new = json!({"name": email, "email": email, "organisation": organisation, "roles": ["submitter"]});
    let invitation = admin.post("invitations", new).ok();
    let accepted = json!({"secret": invitation["secret"], "password": PASSWORD});
    let session = system.public().post("invitations/acceptance", accepted).ok();
    (invitation, system.bearing(session["secret"].as_str().unwrap()))
}

#[test]
fn a_slip_of_spelling_hides_no_case_and_a_namesake_sees_none() {
    let system = System::embedded(&[]);
    let admin = system.person("admin", "Archive", "Admin");
    let create = |name: &str, country: &str| admin.post("organisations", json!({"name": name, "country": country}));
    assert_eq!(create("National Service", "ar").ok()["country"], "AR");
    create("national  service", "BZ").refused(409, "organisation-exists");
    create("National Service (Belize)", "XX").refused(400, "not-a-country-code");

    let case = format!(
        "cases/{}",
        system.person("submitter", "NATIONAL SERVICE", "First").post("cases", claim("A", 50.0)).id()
    );
    let (invitation, colleague) = invited(&system, &admin, "b@example.org", "national service");
    assert_eq!(
        (colleague.get(&case).ok()["organisation"].take(), &invitation["warning"]),
        (json!("National Service"), &Value::Null)
    );

    let (invitation, stray) = invited(&system, &admin, "c@example.org", "Natoinal Service");
    assert!(invitation["warning"].as_str().unwrap().contains("new organisation"));
    stray.get(&case).refused(404, "no-such-case");
    admin.put(&format!("people/{}/organisation", stray.id()), json!({"organisation": "National Service"})).ok();
    eventually("the move", || (stray.get(&case).status == 200).then_some(()));

    let grants = admin.get("grants?limit=2").ok();
    assert_eq!(each(&grants["items"], "/organisation"), ["National Service", "Natoinal Service"]);
    assert_eq!(each(&grants["items"], "/by"), ["Admin"; 2]);
    let earlier = admin.get(&format!("grants?cursor={}", grants["next"].as_str().unwrap())).ok();
    assert_eq!(each(&earlier["items"], "/person"), ["b@example.org", "First", "Admin"]);
}

#[test]
fn people_end_their_own_sessions_and_a_new_password_ends_the_others() {
    let system = System::embedded(&[]);
    let admin = system.person("admin", "Archive", "Admin");
    let (_, own) = invited(&system, &admin, "a@example.org", "Service");
    let sign_in =
        |password: &str| system.public().post("sessions", json!({"email": "a@example.org", "password": password}));
    let [second, third] = [(); 2].map(|()| sign_in(PASSWORD).ok());
    let is_over = |session: &Value| system.bearing(session["secret"].as_str().unwrap()).get("me").status == 401;
    let listed = own.get("sessions").ok();
    assert_eq!(
        Vec::from_iter(listed["items"].as_array().unwrap().iter().map(|one| one["current"] == true)),
        [true, false, false]
    );

    let end =
        |by: &Actor| by.send("DELETE", &format!("sessions/{}", second["id"].as_str().unwrap()), |request| request);
    end(&admin).refused(404, "no-such-session");
    end(&own).ok();
    assert!(is_over(&second));

    let change =
        |current: &str| own.post("me/password", json!({"current": current, "password": "a new long password"}));
    change("not the password").refused(400, "wrong-current-password");
    change(PASSWORD).ok();
    assert!(is_over(&third));
    sign_in(PASSWORD).refused(401, "wrong-credentials");
    sign_in("a new long password").ok();
    assert_eq!(own.get("inbox").ok()["items"][0]["text"], "Your password has been changed");
}

#[test]
fn without_the_second_factor_that_its_role_needs_a_session_can_only_set_one_up() {
    let system = System::embedded(&[]);
    let admin = system.person("admin", "Archive", "Admin");
    let (_, before) = invited(&system, &admin, "a@example.org", "Service");
    let script = system.bearing(before.post("tokens", json!({"name": "x"})).ok()["secret"].as_str().unwrap());
    admin.put("sign-in-policy", json!({"second_factor_roles": ["submitter"]})).ok();
    let session = system.public().post("sessions", json!({"email": "a@example.org", "password": PASSWORD})).ok();
    let limited = system.bearing(session["secret"].as_str().unwrap());

    limited.post("cases", claim("A", 50.0)).refused(403, "second-factor-not-set-up");
    limited.post("tokens", json!({"name": "x"})).refused(403, "second-factor-not-set-up");
    limited.post("sign-in-links", json!({})).refused(403, "second-factor-not-set-up");
    assert!(
        limited.post("me/second-factor", json!({"current": PASSWORD})).ok()["uri"]
            .as_str()
            .unwrap()
            .starts_with("otpauth://totp/")
    );
    limited.get("cases").refused(403, "second-factor-not-set-up");
    script.post("cases", claim("A", 50.0)).id();
}

#[test]
fn an_invitation_takes_no_role_away_and_can_be_taken_back() {
    let system = System::embedded(&[]);
    let first = ["invite", "--name", "Admin", "--email", "admin@example.org", "--organisation", "Archive", "--json"];
    let accept = |invitation: &serde_json::Value| {
        let acceptance = json!({"secret": invitation["secret"], "password": "a long password"});
        system.public().post("invitations/acceptance", acceptance)
    };
    let admin = system.bearing(accept(&system.operate(&first).json()).ok()["secret"].as_str().unwrap());
    let invite = |organisation: &str| {
        let new =
            json!({"name": "Admin", "email": "ADMIN@example.org", "organisation": organisation, "roles": ["member"]});
        admin.post("invitations", new)
    };
    let mistaken = invite("Archive").ok();
    let revocation = format!("invitations/{}", mistaken["id"].as_str().unwrap());
    admin.delete(&revocation).ok();
    admin.delete(&revocation).refused(404, "no-such-invitation");
    accept(&mistaken).refused(400, "invitation-spent");
    invite("Elsewhere").refused_saying(409, "account-elsewhere", "has an account at Archive");

    let again = invite("Archive").ok();
    assert!(again["warning"].as_str().unwrap().contains("keeps its roles"));
    let admin = system.bearing(accept(&again).ok()["secret"].as_str().unwrap());
    assert_eq!(admin.get("me").ok()["roles"], json!(["member", "admin"]));
    let stale = json!({"roles": ["admin", "rapporteur"], "based_on": "admin"});
    admin.put(&format!("people/{}/roles", admin.id()), stale).refused(409, "roles-changed-meanwhile");
}

#[test]
fn a_request_that_is_sent_again_gives_the_same_invitation_and_the_same_token() {
    let system = System::embedded(&[]);
    let admin = system.person("admin", "Archive", "Admin");
    let invitation = json!({"name": "New", "email": "new@example.org", "organisation": "Archive", "roles": ["member"]});
    for (path, body) in [("tokens", json!({"name": "Script"})), ("invitations", invitation)] {
        let send = || admin.send("POST", path, |request| request.header("idempotency-key", path).json(&body)).ok();
        let first = send();
        assert_eq!(send(), first);
        assert_eq!(admin.get(path).ok()["items"].as_array().unwrap().len(), 1);
        admin.delete(&format!("{path}/{}", first["id"].as_str().unwrap())).ok();
        assert_eq!((&send()["secret"], &admin.get(path).ok()["items"]), (&json!(""), &json!([])));
    }
}
