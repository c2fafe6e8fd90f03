//! MQTT 5 with a persistent session. A message is acknowledged once it is stored.

use super::queues::Queues;
use crate::feed::domain::coverage::Connection;
use crate::feed::domain::notification::MAX_NOTIFICATION;
use crate::feed::views::status::Session;
use jiff::Timestamp;
use percent_encoding::percent_decode_str;
use phrasebook::{Phrase, phrase};
use platform::{Backoff, Error, Node, Result};
use rumqttc::v5::mqttbytes::v5::{Filter, Packet, Publish, SubscribeReasonCode};
use rumqttc::v5::mqttbytes::{QoS, valid_filter};
use rumqttc::v5::{AsyncClient, Event, EventLoop, MqttOptions};
use rumqttc::{NetworkOptions, TlsConfiguration, Transport};
use std::convert::Infallible;
use std::time::Duration;
use tokio::sync::{mpsc, watch};
use url::{Position, Url};

/// Messages that the broker may have sent and not had acknowledged. They share transactions.
const IN_FLIGHT: u16 = 512;
/// For which the broker is asked to keep the session while the archive is away. Its queue fills long before.
const SESSION_SECONDS: u32 = 24 * 3600;
/// In bytes. The broker drops a larger message, and so it cannot be counted.
const MAX_PACKET: u32 = 16 << 20;
const LONGEST_TOPIC: usize = 1000;

pub(super) struct Subscriber {
    options: MqttOptions,
    topics: Vec<String>,
}

struct Delivery {
    received_at: Timestamp,
    /// Its topic and payload, and the same without them, to acknowledge it by. `None` for the answer to a ping.
    message: Option<((String, Vec<u8>), Publish)>,
}

/// The rapporteur reads its cause, on the feed's page and on that of the gap.
fn broken(cause: Phrase) -> Error {
    Error::new(tonic::Code::Unavailable, cause)
}

/// One byte over the limit is kept, for which it will be refused.
fn delivery(publish: &Publish) -> Delivery {
    let topic =
        String::from_utf8_lossy(&publish.topic).chars().filter(|&letter| letter != '\0').take(LONGEST_TOPIC).collect();
    let payload = publish.payload[..publish.payload.len().min(MAX_NOTIFICATION + 1)].to_vec();
    let receipt = Publish { qos: publish.qos, pkid: publish.pkid, ..Publish::default() };
    Delivery { received_at: Timestamp::now(), message: Some(((topic, payload), receipt)) }
}

/// For what can wait until the lease is next renewed.
fn note_quietly(connection: &watch::Sender<Connection>, change: impl FnOnce(&mut Connection)) {
    connection.send_if_modified(|connection| {
        change(connection);
        false
    });
}

/// Without the credentials, which go in MQTT's own packet. MQTT's clients ask for `/mqtt` unless they are told a path.
fn web_socket(url: &Url) -> String {
    let path = if url.path() == "/" { "/mqtt" } else { &url[Position::BeforePath..Position::AfterQuery] };
    format!("{}://{}{path}", url.scheme(), &url[Position::BeforeHost..Position::AfterPort])
}

impl Subscriber {
    pub(super) fn new(url: &str, topics: &[String], tls: rustls::ClientConfig) -> Result<Self> {
        // The URL may hold a password, and is not quoted.
        let refusal = || Error::invalid("--wis2", phrase!("feed-broker-url-malformed"));
        let url: Url = url.parse().map_err(|_| refusal())?;
        let host = url.host_str().ok_or_else(refusal)?;
        let tls = TlsConfiguration::Rustls(tls.into());
        let (transport, address, usual_port) = match url.scheme() {
            "mqtt" => (Transport::Tcp, host.into(), 1883),
            "mqtts" => (Transport::Tls(tls), host.into(), 8883),
            "ws" => (Transport::Ws, web_socket(&url), 80),
            "wss" => (Transport::Wss(tls), web_socket(&url), 443),
            _ => return Err(refusal()),
        };
        if let Some(topic) = topics.iter().find(|topic| !valid_filter(topic)) {
            return Err(Error::invalid("--wis2-topic", phrase!("feed-topic-malformed", topic = topic.as_str())));
        }
        let mut network = NetworkOptions::new();
        network.set_tcp_nodelay(true);
        let mut options = MqttOptions::new("", address, url.port().unwrap_or(usual_port));
        options
            .set_transport(transport)
            .set_network_options(network)
            .set_clean_start(false)
            .set_session_expiry_interval(Some(SESSION_SECONDS))
            .set_manual_acks(true)
            .set_receive_maximum(Some(IN_FLIGHT))
            .set_max_packet_size(Some(MAX_PACKET))
            .set_keep_alive(Duration::from_secs(30))
            .set_connection_timeout(10);
        if !url.username().is_empty() {
            let decoded = |text| percent_decode_str(text).decode_utf8_lossy();
            options.set_credentials(decoded(url.username()), decoded(url.password().unwrap_or_default()));
        }
        Ok(Self { options, topics: topics.into() })
    }

    /// It keeps `connection` up to date.
    pub(super) async fn run(
        &self,
        node: &Node,
        queues: &Queues,
        session: &Session,
        connection: &watch::Sender<Connection>,
    ) {
        let mut backoff = Backoff::default();
        loop {
            let Err(error) = self.connect(node, queues, session, connection).await;
            if connection.borrow().is_subscribed {
                backoff = Backoff::default();
            }
            connection.send_modify(|connection| {
                connection.is_subscribed = false;
                connection.failures += 1;
                connection.last_failure = Some(error.phrase.clone());
            });
            backoff.wait("following the WIS 2.0 broker", &error).await;
        }
    }

    /// Each connection has a client of its own, so that no acknowledgement is sent on the next.
    async fn connect(
        &self,
        node: &Node,
        queues: &Queues,
        session: &Session,
        connection: &watch::Sender<Connection>,
    ) -> Result<Infallible> {
        let mut options = self.options.clone();
        options.set_client_id(session.client_id.clone());
        // There is room for every packet id, so that acknowledging never waits for the loop that reads.
        let (client, events) = AsyncClient::new(options, usize::from(u16::MAX));
        for topic in session.topics.iter().filter(|topic| !self.topics.contains(topic)) {
            client.unsubscribe(topic).await.map_err(Error::unavailable)?;
        }
        let filters = self.topics.iter().map(|topic| Filter::new(topic, QoS::AtLeastOnce));
        client.subscribe_many(filters.collect::<Vec<_>>()).await.map_err(Error::unavailable)?;
        let (deliver, delivered) = mpsc::channel(IN_FLIGHT.into());
        tokio::select! {
            ended = self.read(events, deliver, connection) => ended,
            ended = store(node, queues, &client, delivered, connection) => ended,
        }
    }

    async fn read(
        &self,
        mut events: EventLoop,
        deliver: mpsc::Sender<Delivery>,
        connection: &watch::Sender<Connection>,
    ) -> Result<Infallible> {
        loop {
            match events.poll().await.map_err(Error::unavailable)? {
                Event::Incoming(Packet::ConnAck(answer)) => note_quietly(connection, |connection| {
                    connection.has_resumed = answer.session_present;
                }),
                Event::Incoming(Packet::Publish(publish)) => {
                    if publish.qos == QoS::AtMostOnce {
                        connection
                            .send_if_modified(|connection| !std::mem::replace(&mut connection.has_qos_zero, true));
                    }
                    deliver.send(delivery(&publish)).await.map_err(Error::unavailable)?;
                }
                Event::Incoming(Packet::PingResp(_)) => {
                    deliver
                        .send(Delivery { received_at: Timestamp::now(), message: None })
                        .await
                        .map_err(Error::unavailable)?;
                }
                Event::Incoming(Packet::SubAck(answer)) => {
                    let mut answers = self.topics.iter().zip(&answer.return_codes);
                    if let Some((topic, code)) =
                        answers.find(|(_, code)| !matches!(code, SubscribeReasonCode::Success(_)))
                    {
                        let code = Phrase::diagnostic(format!("{code:?}"));
                        return Err(broken(phrase!("feed-topic-refused", topic = topic.as_str(), code)));
                    }
                    connection.send_modify(|connection| {
                        connection.is_subscribed = true;
                        connection.has_qos_zero |=
                            answer.return_codes.contains(&SubscribeReasonCode::Success(QoS::AtMostOnce));
                        connection.heard_at = Some(Timestamp::now());
                    });
                }
                _ => {}
            }
        }
    }
}

async fn store(
    node: &Node,
    queues: &Queues,
    client: &AsyncClient,
    mut delivered: mpsc::Receiver<Delivery>,
    connection: &watch::Sender<Connection>,
) -> Result<Infallible> {
    let mut batch = Vec::<Delivery>::new();
    while delivered.recv_many(&mut batch, IN_FLIGHT.into()).await > 0 {
        let heard_at = batch.last().map(|last| last.received_at);
        let (messages, receipts): (Vec<_>, Vec<_>) = batch.drain(..).filter_map(|one| one.message).unzip();
        if !messages.is_empty() {
            queues.store(node, &messages).await?;
        }
        note_quietly(connection, |connection| connection.heard_at = heard_at);
        for receipt in receipts {
            client.ack(&receipt).await.map_err(Error::unavailable)?;
        }
    }
    Err(broken(phrase!("feed-connection-ended")))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_web_socket_has_the_usual_port_and_path_and_no_password() {
        let address = |url: &str| web_socket(&url.parse().unwrap());
        assert_eq!(address("wss://everyone:secret@broker.example:443"), "wss://broker.example/mqtt");
        assert_eq!(address("ws://broker.example:8080/a/b?c=d"), "ws://broker.example:8080/a/b?c=d");
    }
}
