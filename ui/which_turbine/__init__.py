"""The dialog that optimises one site for several turbines and hub heights."""
