"""The name under which releases up to 0.2.0 pickled an `OracleResult`."""

from lpcli.api.oracle import OracleResult

__all__ = ["OracleResult"]
