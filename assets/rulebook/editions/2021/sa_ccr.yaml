alpha:
  about: What replacement cost and potential future exposure are multiplied by.
  unit: number
  value: 1.4
  status: fsc
  cite: Form 2-E2
multiplier_floor:
  about: The least share of the add-on that excess collateral or a negative value leaves.
  unit: fraction
  value: 0.05
  status: basel
  cite: CRE52.23
duration_rate:
  about: The discount rate of supervisory duration.
  unit: fraction
  value: 0.05
  status: basel
  cite: CRE52.34
business_days:
  about: Business days in a year, and in the shortest maturity or duration.
  unit: count
  value: {year: 250, shortest: 10}
  status: basel
  cite: CRE52.34, 52.48 and 52.49
margined_scale:
  about: The scale of a margined maturity factor.
  unit: number
  value: 1.5
  status: basel
  cite: CRE52.52
unmargined_cap:
  about: A margined netting set's exposure is at most what it would be unmargined.
  unit: rule
  status: basel
  cite: CRE52.2
factor:
  about: Supervisory factors, but for credit.
  unit: fraction
  value: {interest_rate: 0.005, fx: 0.04, equity: 0.32, equity_index: 0.2, electricity: 0.4, commodity: 0.18}
  status: basel
  cite: CRE52.72
credit_factor:
  about: Supervisory factors of rated single names.
  unit: fraction
  scale: long
  value: {AA-: 0.0038, A-: 0.0042, BBB-: 0.0054, BB-: 0.0106, B-: 0.016, D: 0.06}
  status: basel
  cite: CRE52.72
unrated_credit_factor:
  about: The supervisory factor of an unrated single name.
  unit: fraction
  value: 0.0106
  status: assumed
  cite: CRE52.72 has none. This is BB's, the worst rating that is weighted like an unrated corporate.
credit_index_factor:
  about: Supervisory factors of credit indices. An unrated one is speculative.
  unit: fraction
  scale: long
  value: {BBB-: 0.0038, D: 0.0106, unrated: 0.0106}
  status: basel
  cite: CRE52.72
factor_scale:
  about: What the factor is multiplied by in each kind of hedging set.
  unit: number
  value: {level: 1, inflation: 1, basis: 0.5, volatility: 5}
  status: basel
  cite: CRE52.73; CRE52.57, FAQ 1
correlation:
  about: Each entity's or commodity's correlation with its hedging set.
  unit: fraction
  value: {credit: 0.5, credit_index: 0.8, equity: 0.5, equity_index: 0.8, electricity: 0.4, commodity: 0.4}
  status: basel
  cite: CRE52.72
volatility:
  about: Supervisory option volatilities.
  unit: number
  value:
    interest_rate: 0.5
    fx: 0.15
    credit: 1
    credit_index: 0.8
    equity: 1.2
    equity_index: 0.75
    electricity: 1.5
    commodity: 0.7
  status: basel
  cite: CRE52.72
shifted_rate:
  about: Where a currency has an option with a rate or strike of nil or less, all are shifted until the lowest is this.
  unit: fraction
  value: 0.001
  status: assumed
  cite: CRE52.40, FAQ 2, asks for one shift in each currency, as low as possible, and gives no figure.
tranche_delta:
  about: A tranche's delta is `scale` over (1 + `slope` x attachment)(1 + `slope` x detachment).
  unit: number
  value: {scale: 15, slope: 14}
  status: basel
  cite: CRE52.41
maturity_bucket:
  about: The bucket of an interest rate trade, by years to its end.
  unit: count
  value: [{below: 1, value: 1}, {up_to: 5, value: 2}, {value: 3}]
  status: basel
  cite: CRE52.57(3)
bucket_offset:
  about: The coefficients of the products of neighbouring buckets, and of the first and third.
  unit: number
  value: {adjacent: 1.4, distant: 0.6}
  status: basel
  cite: CRE52.57(5)
