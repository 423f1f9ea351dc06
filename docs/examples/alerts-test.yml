# Tests for alerts.yml. Run them with: promtool test rules alerts-test.yml
rule_files: [alerts.yml]
tests:
  - name: no alert fires just inside its threshold
    interval: 1m
    input_series:
      - {series: 'up{job="onefold"}', values: 1x60}
      - {series: 'onefold_writing_stopped', values: 0x60}
      - {series: 'onefold_problem{code="catalog_damaged"}', values: 0x60}
      - {series: 'onefold_problem{code="storage_unavailable"}', values: 0x59 1}
      - {series: 'onefold_problem{code="reclaim_on_hold"}', values: 0x60}
      - {series: 'onefold_problem{code="copy_on_same_device"}', values: 0x60}
      - {series: 'onefold_packs_missing', values: 0x60}
      - {series: 'onefold_scrub_damaged_objects', values: 0x60}
      - {series: 'onefold_segments_damaged_total', values: 3x60}
      - {series: 'onefold_segments_healed_total', values: 3x60}
      - {series: 'onefold_disk_full', values: 0x57 1x2}
      - {series: 'onefold_disk_size_bytes', values: 100x60}
      - {series: 'onefold_disk_free_bytes', values: 11x60}
      - {series: 'onefold_s3_requests_seconds_count{status="200"}', values: 0+96x60}
      - {series: 'onefold_s3_requests_seconds_count{status="500"}', values: 0+4x60}
      - {series: 'onefold_sync_seconds_count{part="packs"}', values: 0+10x60}
      - {series: 'onefold_sync_seconds_sum{part="packs"}', values: 0+9x60}
      - {series: 'onefold_memory_waiting', values: 0x50 4x9}
      - {series: 'onefold_job_runs_seconds_count{name="reclaim",state="failed"}', values: 0x60}
      - {series: 'onefold_job_last_success_timestamp_seconds{name="scrub"}', values: -2300000x60}
      - {series: 'onefold_tls_certificate_expiry_timestamp_seconds', values: 700000x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples: []

  - name: every alert fires just past its threshold
    interval: 1m
    input_series:
      - {series: 'up{job="onefold"}', values: 0x60}
      - {series: 'onefold_writing_stopped', values: 1x60}
      - {series: 'onefold_problem{code="catalog_damaged"}', values: 1x60}
      - {series: 'onefold_problem{code="storage_unavailable"}', values: 1x60}
      - {series: 'onefold_problem{code="reclaim_on_hold"}', values: 1x60}
      - {series: 'onefold_problem{code="copy_on_same_device"}', values: 1x60}
      - {series: 'onefold_packs_missing', values: 1x60}
      - {series: 'onefold_segments_damaged_total', values: 0x30 1x30}
      - {series: 'onefold_segments_healed_total', values: 0x30 1x30}
      - {series: 'onefold_disk_full', values: 1x60}
      - {series: 'onefold_disk_size_bytes', values: 100x60}
      - {series: 'onefold_disk_free_bytes', values: 9x60}
      - {series: 'onefold_s3_requests_seconds_count{status="200"}', values: 0+94x60}
      - {series: 'onefold_s3_requests_seconds_count{status="500"}', values: 0+6x60}
      - {series: 'onefold_sync_seconds_count{part="packs"}', values: 0+10x60}
      - {series: 'onefold_sync_seconds_sum{part="packs"}', values: 0+11x60}
      - {series: 'onefold_memory_waiting', values: 4x60}
      - {series: 'onefold_job_runs_seconds_count{name="reclaim",state="failed"}', values: 0x30 1x30}
      - {series: 'onefold_job_last_success_timestamp_seconds{name="scrub"}', values: -2500000x60}
      - {series: 'onefold_tls_certificate_expiry_timestamp_seconds', values: 500000x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples:
          - {labels: '{alertname="OnefoldDown"}', value: 1}
          - {labels: '{alertname="OnefoldWritingStopped"}', value: 1}
          - {labels: '{alertname="OnefoldCatalogDamaged"}', value: 1}
          - {labels: '{alertname="OnefoldStorageUnavailable"}', value: 1}
          - {labels: '{alertname="OnefoldPacksMissing"}', value: 1}
          - {labels: '{alertname="OnefoldReclaimOnHold"}', value: 1}
          - {labels: '{alertname="OnefoldSecondCopyUnsafe"}', value: 1}
          - {labels: '{alertname="OnefoldDataDamaged"}', value: 1}
          - {labels: '{alertname="OnefoldDataHealed"}', value: 1}
          - {labels: '{alertname="OnefoldDiskFull"}', value: 1}
          - {labels: '{alertname="OnefoldDiskFilling"}', value: 1}
          - {labels: '{alertname="OnefoldRequestsFailing"}', value: 1}
          - {labels: '{alertname="OnefoldSyncsSlow"}', value: 1}
          - {labels: '{alertname="OnefoldShortOfMemory"}', value: 1}
          - {labels: '{alertname="OnefoldJobFailed"}', value: 1}
          - {labels: '{alertname="OnefoldScrubOverdue"}', value: 1}
          - {labels: '{alertname="OnefoldCertificateExpiring"}', value: 1}

  - name: the damage alert keeps firing after a scrub has found damage
    interval: 1m
    input_series:
      - {series: 'onefold_scrub_damaged_objects', values: 2x60}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1h
        exp_samples:
          - {labels: '{alertname="OnefoldDataDamaged"}', value: 1}
