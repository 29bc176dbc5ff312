# How 範例商業銀行's twelve exports feed twcap's tables. ../tutorial.md explains each part.

ledger:
  - files: [TB_*]
    columns: {科目代號: account}        # 借方餘額 and 貸方餘額 are known as they are
    ignore: [科目名稱]

exchange_rates:
  - files: ["RATE_[0-9]*"]              # RATE_* would take a rate_positions.csv too
    columns: {結帳匯率: rate}

counterparties:
  - files: [CIF_*]
    columns: {統一編號: counterparty_id, 戶名: name, 客戶類別: sector, 集團代號: group_id}
    codes:
      sector:
        11: individual
        21: corporate
        22: sme
        81: bank
        82: financial_holding
        91: sovereign
        92: central_bank
        93: credit_guarantee_fund

exposures:
  - files: [LN_*]                       # loans, and what is undrawn of their limits
    columns: {放款帳號: exposure_id, 統一編號: counterparty_id, 放款餘額: amount, 核准額度: limit, 初貸日: start_date, 分行: branch}
    set: {product: loan, undrawn_product: commitment_long}
    amounts: original_currency
    ignore: [會計科目]
  - files: [MTG_*]                      # mortgages
    columns: {房貸帳號: exposure_id, 身分證字號: counterparty_id, 本金餘額: amount, 撥款日: start_date, 擔保品編號: property_id}
    set: {product: loan}
  - files: [GTE_*]                      # guarantees that the bank has given
    columns: {保證案號: exposure_id, 統一編號: counterparty_id, 保證種類: product, 保證餘額: amount, 起日: start_date, 迄日: maturity_date}
    codes:
      product: {商業本票保證: direct_credit_substitute}
    amounts: original_currency
  - files: [BOND_*]                     # bonds in the banking book
    where: {會計分類: [AC, FVOCI]}
    columns: {債券代號: exposure_id, 發行人統編: counterparty_id}
    set: {product: bond}
    amounts: original_currency
    ignore: [債券名稱, 面額]

properties:
  - files: [MTG_*]                      # a property is repeated on each of its loans
    columns: {擔保品編號: property_id, 擔保品類別: kind, 鑑估值: value}
    codes:
      kind: {A1: residential}
    set: {qualifying: true, income_producing: false}
    repeated: same

guarantees:
  - files: [LN_*]                       # the share that 信保基金 guarantees
    columns: {放款帳號: [guarantee_id, exposure_id], 放款餘額: amount, 信保成數: share}
    percent: [share]
    set: {guarantor_id: 90000003}
    amounts: original_currency

ratings:
  - files: [CIF_*]
    columns: {統一編號: subject_id}
    set: {subject: counterparty}
    across: {headers: [中華信評, S&P, Moodys], name: agency, value: rating}
  # The bond list names no agency. This bank takes tw ratings from Taiwan Ratings, and the others from S&P.
  - files: [BOND_*]
    where: {債項評等: tw*}
    columns: &bond_rating {債券代號: subject_id, 會計分類: subject, 債項評等: rating}
    codes: &bond_subject
      subject: {AC: exposure, FVOCI: exposure, FVTPL: security}
    set: {agency: taiwan_ratings}
  - files: [BOND_*]
    unless: {債項評等: tw*}
    columns: *bond_rating
    codes: *bond_subject
    set: {agency: sp}

rate_positions:
  - files: [BOND_*]                     # bonds in the trading book
    where: {會計分類: FVTPL}
    columns: {債券代號: [position_id, security], 發行人統編: issuer_id}
    percent: [coupon]
    amounts: original_currency

fx_positions:
  - files: [FXPOS_*]
    columns: {幣別: [position_id, currency], 即期淨部位(原幣): amount}
    amounts: original_currency

derivatives:
  - files: [FXD_*]                      # each trade buys its first currency
    columns:
      交易序號: trade_id
      交易對手: counterparty_id
      交割日: maturity_date
      買入幣別: currency
      買入金額: notional
      賣出幣別: counter_currency
      賣出金額: counter_notional
      評價損益: market_value
    set: {asset_class: fx, direction: long, book: trading}
    amounts: original_currency
    in_twd: [market_value]
    ignore: [商品, 交易日]
  - files: [IRS_*]
    columns: {交易序號: trade_id, 交易對手: counterparty_id, 收付別: direction, 起息日: start_date, 下次重設日: next_reset_date, 評價損益: market_value}
    codes:
      direction: {付固定: long, 收固定: short}
    percent: [fixed_rate]
    set: {asset_class: interest_rate, book: trading}
    amounts: original_currency
    in_twd: [market_value]

capital_instruments:
  - files: [SUBDEBT*]
    columns: {債券代號: instrument_id, 發行金額: amount}
    set: {status: 合格}

gross_income:
  - files: [PL_*]
    unless: {項目: 利息費用}
    across: &years {headers: "*年度", name: year, value: amount}
  - files: [PL_*]                       # the report shows this expense in brackets, and twcap takes it as positive
    where: {項目: 利息費用}
    across: *years
    reverse_sign: [amount]
