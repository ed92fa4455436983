using NoiseValidation.Cli;
using NoiseValidation.Cli.Output;

using var console = Console.OpenStandardOutput();
using var output = new StandardOutput(console);
return CommandLine.Run(
    args,
    new Terminal(output, Console.Error, Environment.GetEnvironmentVariable)
    {
        IsInteractive = !Console.IsErrorRedirected,
    }
);
