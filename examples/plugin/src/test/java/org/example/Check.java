package org.example;

import org.vecgarch.model.FitOptions;
import org.vecgarch.model.contract.Contract;

/** Holds each part to its contract. In a project with JUnit, each call would be a test. */
public final class Check {
  private Check() {}

  public static void main(String[] args) {
    Contract.check("shrunk-ewma", FitOptions.standard().with("damping", "0.2"));
    Contract.check("dcc", FitOptions.standard().with("margins", "tarch"));
    Contract.check("dcc", FitOptions.standard().with("distribution", "ged"));
    System.out.println("Each part keeps its contract.");
  }
}
