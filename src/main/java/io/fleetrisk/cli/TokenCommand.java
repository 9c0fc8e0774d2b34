package io.fleetrisk.cli;

import picocli.CommandLine.Command;

@Command(name = "token")
final class TokenCommand {}
