//! Who may do what, and how people come and go.

use crate::harness::{Actor, Cast, Reply, System, claim, eventually, example, file};
use serde_json::{Value, json};

/// Submitter, Laboratory, Member, Rapporteur and Admin; then a submitter, a laboratory and a member with no part in the case; then nobody.
const ACTORS: &str = "SLMRAslm-";

/// A route, who is served, and who is told that there is no such thing. Anybody else is refused for their role.
const ROUTES: &str = "
    POST cases | Ss |
    POST filings | Ss |
    GET cases/{id}/claims | SLMR | slm
    GET cases | SLMRslm |
    GET cases/{id} | SLMR | Aslm
    POST cases/{id}/amendments | S | s
    POST cases/{id}/evidence | SLR | slm
    GET cases/{id}/evidence/{sha256} | SLMR | slm
    GET cases/{id}/evidence/{sha256}/preview | SLMR | slm
    PUT cases/{id}/evidence/{sha256}/reading | SR | s
    POST cases/{id}/evidence/{sha256}/layouts | S | s
    GET cases/{id}/evidence/{sha256}/layouts | S | s
    GET layouts | Ss |
    DELETE layouts/{id} | S | s
    PUT cases/{id}/evidence/{sha256}/description | S | slm
    DELETE cases/{id}/evidence/{sha256} | SR | slm
    GET cases/{id}/checks | SLMR | slm
    POST cases/{id}/checks | R |
    GET cases/{id}/checks/slice | SLMR | slm
    GET cases/{id}/calibration | SLMR | slm
    GET cases/{id}/calibration/files/{sha256} | SLMR | slm
    PUT cases/{id}/calibration | L | l
    DELETE cases/{id}/calibration | LR | l
    GET cases/{id}/budgets | SLMR | slm
    DELETE cases/{id}/budgets | LR | l
    POST cases/{id}/budgets | LR | l
    POST cases/{id}/budgets/trial | LR | l
    GET budget-templates | LRl |
    GET cases/{id}/proceedings | SLMR | slm
    POST cases/{id}/decline | R |
    POST committees | R |
    POST cases/{id}/requests | MR | m
    POST cases/{id}/requests/{request_id}/answer | L | Ssl
    POST cases/{id}/comments | MR | m
    POST cases/{id}/findings | MR | m
    POST cases/{id}/conflicts | M | m
    DELETE cases/{id}/conflicts | M | m
    DELETE cases/{id}/requests/{request_id} | MR | m
    DELETE cases/{id}/findings/{finding_id} | | MRm
    POST cases/{id}/ballot-cancellation | R |
    POST cases/{id}/ballots | R |
    POST cases/{id}/ballots/{ballot_id}/vote | M | m
    PUT cases/{id}/ballots/{ballot_id}/vote | M | m
    POST cases/{id}/ballots/{ballot_id}/close | R |
    POST cases/{id}/verdicts | R |
    POST cases/{id}/announcement | R |
    DELETE cases/{id}/announcement | R |
    POST cases/{id}/authors | MR | m
    DELETE cases/{id}/authors/{person} | R | m
    POST cases/{id}/publication | R |
    POST cases/{id}/reopening | R |
    POST cases/{id}/withdrawal | S | s
    POST drafts | Ss |
    GET drafts | Ss |
    POST drafts/{id}/case | S | s
    DELETE drafts/{id} | S | s
    POST certificates | Ll |
    GET certificates | LRl |
    GET certificates/{id} | LR | l
    GET certificates/{id}/files/{sha256} | LR | l
    POST certificates/{id}/withdrawal | L | l
    POST authorities | A |
    GET authorities | LRAl |
    DELETE authorities/{id} | A |
    POST comparisons | Ll |
    GET comparisons | LRl |
    POST comparisons/{id}/withdrawal | | LRl
    POST comparisons/{id}/attributions | | LRl
    POST network/loads | R |
    GET network/loads | R |
    POST network/loads/{id}/files | R |
    POST network/loads/{id}/completion | R |
    POST network/loads/{id}/withdrawal | R |
    GET candidates | R |
    GET candidates/{id} | R |
    GET candidates/{id}/files/{sha256} | R |
    POST candidates/{id}/dismissal | R |
    POST candidates/{id}/handover | R |
    POST candidates/{id}/reopening | R |
    GET feed | RA |
    GET feed/rejects | RA |
    POST feed/messages | R |
    GET feed/gaps | RA |
    POST feed/gaps | R |
    GET feed/gaps/{id} | RA |
    POST feed/gaps/{id}/dismissal | R |
    POST feed/gaps/{id}/reopening | R |
    POST feed/gaps/{id}/files | R |
    GET feed/gaps/{id}/files | R |
    POST feed/gaps/{id}/withdrawal | R |
    GET weather-services | R |
    POST regions | R |
    PUT regions/{code} | | R
    POST imports | R |
    POST imports/preview | R |
    POST imports/{id}/confirmation | R |
    POST elements | R |
    POST records/{id}/corrections | R |
    PUT records/{id}/write-up | R |
    POST records/{id}/reviews | R |
    GET me | SLMRAslm |
    GET people | RA |
    POST people/names | SLMRslm |
    PUT people/{id}/roles | A |
    GET laboratories | MRm |
    POST invitations | A |
    GET invitations | A |
    DELETE invitations/{id} | | A
    POST sign-in-links | SLMRAslm |
    POST tokens | SLMRAslm |
    GET tokens | SLMRAslm |
    DELETE tokens/{id} | S | LMRAslm
    GET inbox | SLMRAslm |
    POST inbox/read | SLMRAslm |
    GET me/security | SLMRAslm |
    POST me/password | SLMRAslm |
    POST me/second-factor | SLMRAslm |
    POST me/second-factor/confirmation | SLMRAslm |
    POST me/second-factor/removal | SLMRAslm |
    GET sessions | SLMRAslm |
    DELETE sessions/{id} | S | LMRAslm
    POST sessions/end-others | SLMRAslm |
    GET sign-in-policy | A |
    PUT sign-in-policy | A |
    GET grants | A |
    GET organisations | RA |
    POST organisations | A |
    PUT organisations/{id}/country | A |
    PUT people/{id}/organisation | A |
    POST password-resets | * |
    POST password-resets/use | * |
    GET providers | * |
    POST providers/{id}/requests | | SLMRAslm-
    POST providers/{id}/sessions | | SLMRAslm-
    POST invitations/acceptance | * |
    POST sessions | * |
    POST sessions/end | * |
    POST sign-in-links/use | * |
    GET records | * |
    GET records/{id} | * |
    GET records/{id}/story | * |
    GET records/{id}/dossier | * |
    GET records/{id}/dossier.zip | * |
    GET records/{id}/evidence/{sha256} | * |
    GET categories | * |
    GET categories/{element}/{extreme}/{region} | * |
    GET regions | * |
    GET countries | * |
    GET /ogc | * |
    GET /ogc/collections/records/items | * |
    GET elements | * |
    GET verdicts | * |
    GET evaluations | * |
    GET log/key | * |
    GET log/checkpoint | * |
    GET log/rotations | * |
    GET log/cosignatures | * |
    GET log/entries | * |
    GET log/proofs/inclusion | * |
    GET log/proofs/consistency | * |
    GET /cases | SLMRAslm |
    GET /cases/new | Ss |
    GET /cases/{id} | SLMR | Aslm
    GET /cases/{id}/report | SLMR | Aslm
    GET /cases/{id}/amendment | S | Aslm
    GET /cases/{id}/budget | LR | slm
    GET /cases/{id}/evidence/{sha256} | SLMR | Aslm
    GET /cases/{id}/files/{sha256} | SLMR | slm
    GET /cases/{id}/slice | SLMR | slm
    GET /layouts | Ss |
    GET /network | R |
    GET /candidates | R |
    GET /candidates/{id} | R |
    GET /candidates/{id}/files/{sha256} | R |
    GET /feed | RA |
    GET /feed/gaps | RA |
    GET /feed/gaps/{id} | RA |
    GET /certificates | LRl |
    GET /certificates/{id} | LR | l
    GET /certificates/{id}/files/{sha256} | LR | l
    GET /comparisons | LRl |
    GET /imports | R |
    GET /authorities | A |
    GET /people | A |
    GET /organisations | A |
    GET /grants | A |
    GET /account/security | SLMRAslm |
    GET /inbox | SLMRAslm |
    GET /account | SLMRAslm |";

#[test]
fn every_route_as_every_role_as_another_organisation_and_as_nobody() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let strangers = ["submitter", "laboratory", "member"].map(|role| system.person(role, "Elsewhere", "Stranger"));
    let admin = system.person("admin", "Archive", "Admin");
    let actors = [
        &cast.submitter,
        &cast.laboratory,
        &cast.members[0],
        &cast.rapporteur,
        &admin,
        &strangers[0],
        &strangers[1],
        &strangers[2],
        &cast.public,
    ];

    let text = example("mitribah/laboratory/certificate.toml");
    let certificate = cast.register(&text);
    let series = system.path("series.csv");
    std::fs::write(&series, "station,date,Tmax (°C)\nNear,2016-07-21,50\n").unwrap();
    std::fs::write(system.path("stations.csv"), "station,latitude,longitude\nNear,29.9,47.4\n").unwrap();
    let flags = ["load", &series, "--stations", &system.path("stations.csv"), "--source=Synthetic", "--json"];
    let load = cast.network(&system, &flags).json()["id"].as_str().unwrap().to_owned();
    let case = cast.publish_adjusted("Guarded", &certificate);
    let proceedings = cast.rapporteur.get(&format!("cases/{case}/proceedings")).ok();
    let draft = cast.submitter.post("drafts", json!({})).id();
    let finished = cast.submitter.post("drafts", json!({})).id();
    let layout = crate::layouts::save_one(&cast);
    let candidate = crate::watch::raise(&cast)["id"].as_str().unwrap().to_owned();
    let notification = example("feed/notifications.jsonl").lines().last().unwrap().to_owned();
    let span = json!({"from": "2021-02-15T00:00Z", "until": "2021-02-16T00:00Z", "reason": "x"});
    let gap = cast.rapporteur.post("feed/gaps", span).ok()["id"].as_str().unwrap().to_owned();
    let token = cast.submitter.post("tokens", json!({"name": "x"})).id();
    let root = rcgen::generate_simple_self_signed(["synthetic.example".into()]).unwrap().cert.pem();
    let installed = admin.post("authorities", json!({"file": file("root.pem", root)})).ok();
    let authority = installed["items"][0]["id"].as_str().unwrap().to_owned();
    let link = cast.submitter.post("sign-in-links", json!({})).ok();
    let session = cast.public.post("sign-in-links/use", json!({"secret": link["secret"]})).id();
    let organisation = admin.post("organisations", json!({"name": "Another"})).id();
    let stranger = strangers[2].id();
    // Valid values for every field that some request requires.
    let known = json!({
        "reason": "x", "claim": claim("Guarded", 54.0), "certificate_id": certificate, "case_ids": [case], "members": [cast.members[0].id()], "question": "x",
        "answer": "x", "text": "x", "topic": "documentation", "assessment": "supports", "motion": "reject", "decision": "reject", "choice": "for", "name": "x",
        "code": "somewhere", "file": file("x.toml", "x"), "title": "x", "lab": "x", "participants": file("x", "x"), "pilot": file("x", "x"), "secret": "x",
        "email": "x@example.org", "organisation": "x", "roles": ["member"], "password": "x", "unit": "x",
        "source": "x", "manifest": file("x", "x"), "notification": "x",
        "current": "x", "kind": "other", "ticket": "x", "state": "x", "from": "x", "until": "x", "files": [file("x", "x")],
    });

    let mut untested: Vec<&str> = contracts::schema::calls()
        .iter()
        .map(|call| call.route.http.as_str())
        .filter(|route| !route.is_empty())
        .collect();
    for line in ROUTES.trim().lines() {
        let [route, served, hidden] = line.split('|').map(str::trim).collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (method, pattern) = route.split_once(' ').unwrap();
        let call =
            contracts::schema::calls().iter().find(|call| call.route.http == format!("{method} /api/v1/{pattern}"));
        untested.retain(|other| call.is_none_or(|call| call.route.http != *other));
        let id = [
            ("drafts/{id}/case", &finished),
            ("candidates", &candidate),
            ("gaps", &gap),
            ("layouts/{id}", &layout),
            ("drafts", &draft),
            ("tokens", &token),
            ("certificates", &certificate),
            ("people", &stranger),
            ("loads", &load),
            ("sessions/{id}", &session),
            ("organisations/{id}", &organisation),
            ("authorities", &authority),
        ]
        .into_iter()
        .find(|(word, _)| pattern.contains(word));
        let file = [("calibration/files", &text), ("certificates", &text), ("candidates", &notification)]
            .into_iter()
            .find(|(word, _)| pattern.contains(word));
        let sha256 = platform::sha256(file.map_or("Synthetic log of Guarded", |found| found.1));
        let path = (pattern
            .replace("{id}", id.map_or(&case, |found| found.1))
            .replace("{sha256}", &sha256)
            .replace("{code}", "nowhere")
            .replace("{person}", &stranger)
            .replace("{element}/{extreme}/{region}", "temperature/highest/ra-2"))
        .replace("{request_id}", proceedings["requests"][0]["id"].as_str().unwrap())
        .replace("{ballot_id}", proceedings["ballots"][0]["id"].as_str().unwrap());
        let needed = |name: &str| {
            call.and_then(|call| call.method.input().get_field_by_name(name))
                .is_some_and(|field| contracts::schema::rule(&field).required || name == "roles")
        };
        let body: Value = known
            .as_object()
            .unwrap()
            .iter()
            .filter(|(name, _)| needed(name) && !pattern.contains(&format!("{{{name}}}")))
            .map(|(name, value)| (name.clone(), value.clone()))
            .collect();

        // Those who are served come last, so that what they change cannot hide a hole.
        let mut turns: Vec<(char, &Actor)> = ACTORS.chars().zip(actors).collect();
        turns.sort_by_key(|(letter, _)| served.contains(*letter));
        for (letter, actor) in turns {
            let reply = match route {
                _ if pattern.starts_with('/') => actor.visit(&path),
                "POST cases/{id}/evidence" => actor.attach(&case, &[("name", "x")], [letter as u8]),
                "POST network/loads/{id}/files" => actor.post(&format!("{path}?name=x"), json!({})),
                "POST sessions" => actor.post(&path, json!({})),
                _ => actor.send(method, &path, |request| if method == "GET" { request } else { request.json(&body) }),
            };
            let expected: &[u16] = match letter {
                _ if served == "*" || served.contains(letter) => {
                    if method == "GET" && !pattern.contains("proofs") {
                        &[200]
                    } else {
                        &[200, 201, 400, 409]
                    }
                }
                _ if hidden.contains(letter) => &[404],
                '-' => {
                    if pattern.starts_with('/') {
                        &[303]
                    } else {
                        &[401]
                    }
                }
                _ => &[403],
            };
            assert!(
                expected.contains(&reply.status),
                "{route} as {letter} gave {}: {:.300}",
                reply.status,
                reply.text()
            );
        }
    }
    assert_eq!(untested, [""; 0], "these routes are missing from the table");
}

#[test]
fn a_submitter_sees_neither_discussion_nor_votes() {
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file("Discussed", 54.0);
    cast.convene(&case);
    cast.members[0].post(&format!("cases/{case}/comments"), json!({"text": "PLANTED"})).ok();
    cast.members[0]
        .post(&format!("{}/vote", cast.open(&case, "reject")), json!({"choice": "for", "dissent": "PLANTED"}))
        .ok();
    let seen_by = |person: &Actor| {
        person.get(&format!("cases/{case}/proceedings")).text() + &person.visit(&format!("/cases/{case}")).text()
    };
    assert!(seen_by(&cast.members[1]).contains("PLANTED"));
    assert!(
        ["PLANTED", "Member 1", &cast.members[0].id()].iter().all(|secret| !seen_by(&cast.submitter).contains(secret))
    );
    assert!(
        cast.members[1].awaits("inbox", |inbox| inbox["items"].as_array().unwrap().len() == 3)["items"][0]["text"]
            .as_str()
            .unwrap()
            .contains("ballot is open")
    );
}

#[test]
fn markup_stays_text_and_uploads_are_never_active() {
    const MARKUP: &str = "<script>alert(1)</script>\"><img src=x>";
    let system = System::embedded(&[]);
    let cast = Cast::of(&system);
    let case = cast.file(MARKUP, 54.0);
    let sha256 = cast
        .submitter
        .attach(&case, &[("name", "<img src=x>\";.png"), ("kind", "photograph"), ("description", MARKUP)], MARKUP)
        .ok()["sha256"]
        .take();
    cast.convene(&case);
    cast.members[0].post(&format!("cases/{case}/comments"), json!({"text": MARKUP})).ok();
    cast.calibrate(
        &case,
        &cast.register(&example("turbat/laboratory/certificate.toml")),
        &format!("input = [{{ name = '{MARKUP}', standard = 0.1 }}]"),
    );
    cast.decide(&case, "accept_adjusted", &["world"]);
    cast.published(&case);
    for path in [
        "/",
        "/cases",
        "/cases/ID",
        "/cases/ID/report",
        "/cases/ID/budget",
        "/records/ID",
        "/regions/world",
        "/categories/temperature/highest/world",
        "/records/ID/report",
        "/feed.atom",
        "/records?q=%3Cscript%3E",
        "/inbox",
    ] {
        let page = cast.rapporteur.visit(&path.replace("ID", &case));
        assert!(
            page.text().contains("&lt;script&gt;")
                && !page.text().replace("<script type=\"application/ld+json\">", "").contains("<script")
                && !page.text().contains("<img src=x"),
            "{path}"
        );
        assert!(
            page.header("content-security-policy").starts_with("default-src 'none'")
                && !page.header("content-security-policy").contains("unsafe")
        );
    }
    let download = cast.public.get(&format!("records/{case}/evidence/{}", sha256.as_str().unwrap()));
    assert_eq!(
        (download.text().as_str(), download.header("content-type"), download.header("x-content-type-options")),
        (MARKUP, "application/octet-stream", "nosniff")
    );
    assert!(
        download.header("content-disposition").starts_with("attachment; filename=\"_img src_x___.png\"")
            && download.header("content-security-policy").contains("sandbox")
    );
}

#[test]
fn invitations_sessions_and_tokens_from_the_first_admin_to_revocation() {
    let system = System::embedded(&[]);
    let public = system.public();
    let accept = |secret: &Value, password: &str| {
        public.post("invitations/acceptance", json!({"secret": secret, "password": password}))
    };
    let session = |reply: Reply| system.bearing(reply.ok()["secret"].as_str().unwrap());
    let first = system
        .operate(&["invite", "--name", "Admin", "--email", "admin@example.org", "--organisation", "Archive", "--json"])
        .json()["secret"]
        .take();
    accept(&first, "short").refused_saying(400, "password-too-short", "at least 12");
    let admin = session(accept(&first, "a long password"));
    accept(&first, "a long password").refused(400, "invitation-spent");

    let invitation = admin
        .post(
            "invitations",
            json!({"name": "Submitter", "email": "s@example.org", "organisation": "Service", "roles": ["submitter"]}),
        )
        .ok();
    system.bearing(invitation["secret"].as_str().unwrap()).get("me").refused(401, "token-invalid");
    accept(&invitation["secret"], "another password").ok();
    let sign_in = |email: &str, password: &str| public.post("sessions", json!({"email": email, "password": password}));
    let browser = session(sign_in("S@Example.org", "another password"));
    let script = session(browser.post("tokens", json!({"name": "Script"})));
    script.post("cases", claim("By token", 50.0)).ok();

    let form = |csrf: &str, site: &str| {
        let fields = [("_call", "CreateToken"), ("_csrf", csrf), ("name", "From a form")];
        public
            .send("POST", "/account", |request| {
                request
                    .header("cookie", format!("extrema_session={}", browser.token))
                    .header("sec-fetch-site", site)
                    .form(&fields)
            })
            .status
    };
    let page = browser.visit("/account").text();
    let csrf = &page.split("name=\"_csrf\" value=\"").nth(1).unwrap()[..64];
    assert_eq!([form("", "same-origin"), form(csrf, "cross-site"), form(csrf, "same-origin")], [403, 403, 200]);

    let operator = system.person("member", "Archive", "From the command line");
    for person in [&script, &operator] {
        admin.put(&format!("people/{}/roles", person.id()), json!({"roles": []})).ok();
        eventually("revocation", || (person.get("me").status == 401).then_some(()));
    }
    assert_eq!(browser.visit("/account").status, 303);
    sign_in("s@example.org", "another password").refused(401, "wrong-credentials");

    (0..5).for_each(|_| drop(sign_in("admin@example.org", "a wrong password").refused(401, "wrong-credentials")));
    sign_in("admin@example.org", "a long password").refused(429, "too-many-attempts");
    let stored = ["", "-wal"]
        .map(|suffix| {
            String::from_utf8_lossy(&std::fs::read(system.path(&format!("data/extrema.sqlite{suffix}"))).unwrap())
                .into_owned()
        })
        .concat();
    assert!(
        stored.contains("$argon2id$")
            && ["a long password", &admin.token, &script.token].iter().all(|secret| !stored.contains(secret))
    );
}
