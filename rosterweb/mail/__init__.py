"""An outbox: mail is stored with the action that causes it, and a worker sends it afterwards."""
