# Paths start from this folder. Every command uses these four settings.
db: btb.db
# model: model.yaml
# capacity: vets.csv
# boundaries: counties.geojson

# The rest are the worker's. 'btb worker --help' lists them all, and 'btb worker --check' tests them.
inbox: inbox
outbox: outbox
cron: 30 4 * * *
# time_zone: Europe/London
keep_runs: 400 days
stale_after: 14 days
# listen: http://127.0.0.1:8642
# webhook: https://example.org/alerts

plans:
  - rules: my-policy.yaml
    targets: {verdict: similar}
  # - rules: contact-tracing
  # - {name: current, rules: scotland-2012, model: model.yaml, cron: 0 5 * * MON}
