"""The plain scorer: each rule and objective as it reads. The search is tested against it."""
