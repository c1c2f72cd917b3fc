import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from kombu import Connection

from rosterweb.operations.broker import MOST_DELIVERIES
from rosterweb.operations.programs import environment

TRANSPORT = "rosterweb.operations.broker:Transport"
TAKE_AND_DIE = f"""
import os, sys, kombu
broker = kombu.Connection(transport="{TRANSPORT}", transport_options={{"folder": sys.argv[1]}})
print(broker.SimpleQueue("jobs").get_nowait().payload, flush=True)
os._exit(1)
"""


@pytest.fixture
def connect(tmp_path):
    return lambda: Connection(transport=TRANSPORT, transport_options={"folder": str(tmp_path)})


def send(connect, *payloads):
    with connect() as broker:
        queue = broker.SimpleQueue("jobs")
        for payload in payloads:
            queue.put(payload)


def drain(connect):
    payloads = []
    with connect() as broker:
        while message := broker.default_channel.basic_get("jobs"):
            payloads.append(message.payload)
            message.ack()
    return payloads


def take_and_die(folder):
    command = [sys.executable, "-c", TAKE_AND_DIE, folder]
    return subprocess.run(command, env=environment(), capture_output=True, text=True).stdout


def test_messages_arrive_once_and_in_order(connect):
    send(connect, "a", "b", "c")

    assert drain(connect) == ["a", "b", "c"]
    assert drain(connect) == []


def test_busy_senders_and_consumers_lose_and_repeat_nothing(connect):
    sent = [f"{number:03}" * 20_000 for number in range(100)]
    received = []

    with ThreadPoolExecutor(4) as pool:
        sending = pool.submit(send, connect, *sent)
        while not sending.done():
            for batch in pool.map(drain, [connect] * 3):
                received += batch

    assert sorted(received + drain(connect)) == sent


def test_a_held_message_is_hidden_until_it_is_handed_back(connect):
    send(connect, "a")

    for _ in range(MOST_DELIVERIES + 1):
        with connect() as broker:
            assert broker.default_channel.basic_get("jobs").payload == "a"
            assert drain(connect) == []

    assert drain(connect) == ["a"]


def test_a_dead_consumers_message_is_delivered_again(connect, tmp_path):
    send(connect, "a")

    assert take_and_die(tmp_path) == "a\n"
    assert drain(connect) == ["a"]


def test_a_message_that_keeps_killing_its_consumer_is_set_aside(connect, tmp_path):
    send(connect, "fatal", "fine")
    fatal = min(tmp_path.rglob("*.msg"))
    fatal.rename(str(fatal).replace(".0.msg", f".{MOST_DELIVERIES - 1}.msg"))

    assert take_and_die(tmp_path) == "fatal\n"
    assert drain(connect) == ["fine"]
    assert len(list(tmp_path.rglob("*.failed"))) == 1


def test_a_damaged_message_does_not_block_the_queue(connect, tmp_path, caplog):
    send(connect, "a", "b")
    min(tmp_path.rglob("*.msg")).write_text('{"body": ')

    assert drain(connect) == ["b"]
    assert "cannot be read" in caplog.text
