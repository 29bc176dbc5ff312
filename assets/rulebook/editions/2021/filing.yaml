quarter_days:
  about: Days after the first and third quarters within which the ratios are reported.
  unit: count
  value: 45
  status: fsc
  cite: Regulations, Article 16(1)3
half_year_months:
  about: Months after the half-year and the year within which the ratios are reported.
  unit: count
  value: 2
  status: fsc
  cite: Regulations, Article 16(1)3
reviewed_half_year_months:
  about: Months after the half-year within which the forms are filed, reviewed by an accountant.
  unit: count
  value: 2
  status: fsc
  cite: Regulations, Article 16(1)2
reviewed_year_months:
  about: Months after the year within which the forms are filed, reviewed by an accountant.
  unit: count
  value: 3
  status: fsc
  cite: Regulations, Article 16(1)1
