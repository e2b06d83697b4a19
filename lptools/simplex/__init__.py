"""The exact sparse simplex, its certificates, and branch and bound."""
