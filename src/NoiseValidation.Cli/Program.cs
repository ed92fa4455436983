using NoiseValidation.Cli;
using NoiseValidation.Pipeline.Runs;

if (args is ["run", ..])
{
    Preloading.Start();
}

using var output = Console.OpenStandardOutput();
return CommandLine.Run(
    args,
    new Terminal(output, Console.Error, Environment.GetEnvironmentVariable)
    {
        IsInteractive = !Console.IsErrorRedirected,
    }
);
