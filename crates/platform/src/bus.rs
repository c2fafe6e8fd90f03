//! The bus carries batches of events to their consumers, soon. It need not be reliable: cursors make up for it.

use crate::{Error, Result, Settings};
use contracts::Batch;
use futures::{StreamExt, stream::BoxStream};
use lapin::options::{
    BasicAckOptions, BasicConsumeOptions, BasicPublishOptions, ExchangeDeclareOptions, QueueDeclareOptions,
};
use lapin::types::{AMQPValue, FieldTable};
use lapin::{BasicProperties, Channel, Connection, ExchangeKind};
use prost::Message;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{Mutex, broadcast};

const DEADLINE: Duration = Duration::from_secs(10);

pub(crate) enum Bus {
    InProcess(broadcast::Sender<Batch>),
    Rabbit(Box<Rabbit>),
}

pub(crate) struct Rabbit {
    url: String,
    authority: Option<String>,
    prefix: String,
    /// The connection, and the channel that publishes on it.
    connected: Mutex<Option<(Arc<Connection>, Channel)>>,
}

async fn in_time<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    tokio::time::timeout(DEADLINE, work).await.map_err(|_| Error::unavailable("the broker did not answer in time"))?
}

impl Bus {
    pub(crate) fn new(settings: &Settings) -> Result<Self> {
        let Some(url) = settings.broker.clone() else { return Ok(Self::InProcess(broadcast::channel(64).0)) };
        if url.parse::<lapin::uri::AMQPUri>().is_err() {
            return Err(Error::setting("--broker", "must be a URL that starts with amqp:// or amqps://"));
        }
        let authority = settings
            .broker_ca
            .as_ref()
            .map(std::fs::read_to_string)
            .transpose()
            .map_err(|cause| Error::setting("--broker-ca", cause))?;
        Ok(Self::Rabbit(Box::new(Rabbit {
            url,
            authority,
            prefix: settings.broker_prefix.clone(),
            connected: Mutex::default(),
        })))
    }

    pub(crate) async fn ready(&self) -> Result<()> {
        match self {
            Self::InProcess(_) => Ok(()),
            Self::Rabbit(rabbit) => in_time(rabbit.connect()).await.map(drop),
        }
    }

    /// Returns once the broker has confirmed the batch.
    pub(crate) async fn publish(&self, batch: Batch) -> Result<()> {
        match self {
            // With no consumer yet there is nobody to tell; each catches up when it starts.
            Self::InProcess(sender) => sender.send(batch).map(drop).or(Ok(())),
            Self::Rabbit(rabbit) => in_time(rabbit.publish(batch)).await,
        }
    }

    /// The stream ends when something may have been lost. The consumer then subscribes again and catches up.
    pub(crate) async fn subscribe(
        &self,
        consumer: &str,
        producers: &'static [&'static str],
    ) -> Result<BoxStream<'static, Batch>> {
        match self {
            Self::InProcess(sender) => {
                let all = futures::stream::unfold(sender.subscribe(), async |mut receiver| {
                    Some((receiver.recv().await.ok()?, receiver))
                });
                Ok(all.filter(|batch| std::future::ready(producers.contains(&batch.producer.as_str()))).boxed())
            }
            Self::Rabbit(rabbit) => in_time(rabbit.subscribe(consumer, producers)).await,
        }
    }
}

impl Rabbit {
    fn exchange(&self) -> lapin::types::ShortString {
        format!("{}.events", self.prefix).into()
    }

    /// The connection and its publishing channel. Connects first if need be.
    async fn connect(&self) -> Result<(Arc<Connection>, Channel)> {
        let mut connected = self.connected.lock().await;
        let (connection, channel) = match connected.take().filter(|(_, channel)| channel.status().connected()) {
            Some(alive) => connected.insert(alive),
            None => {
                let tls = lapin::tcp::OwnedTLSConfig { identity: None, cert_chain: self.authority.clone() };
                let connection = lapin::DefaultConnectionBuilder::new()?
                    .with_uri_str(self.url.clone())
                    .with_tls_config(tls)
                    .connect()
                    .await?;
                let channel = connection.create_channel().await?;
                channel.confirm_select(Default::default()).await?;
                let durable = ExchangeDeclareOptions { durable: true, ..Default::default() };
                channel.exchange_declare(self.exchange(), ExchangeKind::Topic, durable, FieldTable::default()).await?;
                connected.insert((Arc::new(connection), channel))
            }
        };
        Ok((connection.clone(), channel.clone()))
    }

    async fn publish(&self, batch: Batch) -> Result<()> {
        let (_, channel) = self.connect().await?;
        let persistent = BasicProperties::default().with_delivery_mode(2);
        let confirmation = channel
            .basic_publish(
                self.exchange(),
                batch.producer.as_str().into(),
                BasicPublishOptions::default(),
                &batch.encode_to_vec(),
                persistent,
            )
            .await?
            .await?;
        if confirmation.is_nack() { Err(Error::unavailable("the broker refused a message")) } else { Ok(()) }
    }

    async fn subscribe(&self, consumer: &str, producers: &'static [&'static str]) -> Result<BoxStream<'static, Batch>> {
        let (connection, _) = self.connect().await?;
        let channel = connection.create_channel().await?;
        let queue = format!("{}.{consumer}", self.prefix);
        let mut arguments = FieldTable::default();
        arguments.insert("x-queue-type".into(), AMQPValue::LongString("quorum".into()));
        // A consumer that is away for long catches up over gRPC, and must not fill the broker meanwhile.
        arguments.insert("x-max-length".into(), AMQPValue::LongInt(10_000));
        // Replicas that took turns would each see nothing but gaps.
        arguments.insert("x-single-active-consumer".into(), AMQPValue::Boolean(true));
        channel
            .queue_declare(
                queue.as_str().into(),
                QueueDeclareOptions { durable: true, ..Default::default() },
                arguments,
            )
            .await?;
        for &producer in producers {
            channel
                .queue_bind(
                    queue.as_str().into(),
                    self.exchange(),
                    producer.into(),
                    Default::default(),
                    FieldTable::default(),
                )
                .await?;
        }
        channel.basic_qos(64, Default::default()).await?;
        let deliveries = channel
            .basic_consume(queue.into(), "".into(), BasicConsumeOptions::default(), FieldTable::default())
            .await?;
        // Acknowledged on arrival: a consumer that dies with a batch in hand catches up when it starts again.
        let next = async move |(mut deliveries, channel): (lapin::Consumer, Channel)| {
            let delivery = deliveries.next().await?.ok()?;
            delivery.ack(BasicAckOptions::default()).await.ok()?;
            Some((Batch::decode(&delivery.data[..]).unwrap_or_default(), (deliveries, channel)))
        };
        let all = futures::stream::unfold((deliveries, channel), next);
        Ok(all.filter(|batch| std::future::ready(producers.contains(&batch.producer.as_str()))).boxed())
    }
}
