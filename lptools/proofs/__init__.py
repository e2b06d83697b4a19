"""Certificates, trees and their checkers. Nothing here imports a solver."""
