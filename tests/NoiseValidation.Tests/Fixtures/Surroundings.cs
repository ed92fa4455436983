namespace NoiseValidation.Tests.Fixtures;

/// <summary>Finds what lies outside the test assembly.</summary>
internal static class Surroundings
{
    public static string Repository { get; } = FindRepository(new(AppContext.BaseDirectory));

    /// <summary>The folder with initdb and pg_ctl.</summary>
    public static string? PostgresBin { get; } = Path.GetDirectoryName(OnPath("initdb")) ?? DebianPostgresBin();

    /// <summary>The headless shell is the same engine without the browser's windows, and takes less time.</summary>
    public static string? Chromium { get; } =
        OnPath("chromium-headless-shell") ?? OnPath("chromium") ?? OnPath("chromium-browser");

    public static string? Firefox { get; } = OnPath("firefox-esr") ?? OnPath("firefox");

    /// <summary>Debian has it in a folder that is only on root's PATH.</summary>
    public static string? PgBouncer { get; } = OnPath("pgbouncer") ?? Array.Find(["/usr/sbin/pgbouncer"], File.Exists);

    /// <summary>A path in the folder of third-party data beside the checkout.</summary>
    public static string Shared(string path) => Path.GetFullPath(Path.Combine(Repository, "..", "shared", path));

    /// <summary>One of the project's own reference tables, which are in the repository.</summary>
    public static string Reference(string name) => Path.Combine(Repository, "tests", "reference", name);

    /// <summary>Why a test must skip here, or null if it is to run.</summary>
    public static string? WhyNot(Need needs)
    {
        bool inCi = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI"));
        return WhyNot(needs, AtHand(), inCi);
    }

    public static string? WhyNot(Need needs, Need atHand, bool inCi)
    {
        var missing = needs & ~atHand;
        if (missing.HasFlag(Need.Shared))
        {
            return "../shared, with the third-party data, is not there";
        }

        // CI installs the programs, so a missing one is a fault there, and the test is left to fail.
        if (inCi)
        {
            return null;
        }

        if (missing.HasFlag(Need.Postgres))
        {
            return "PostgreSQL's initdb is not installed";
        }

        if (missing.HasFlag(Need.PgBouncer))
        {
            return "pgbouncer is not installed";
        }

        if (missing.HasFlag(Need.Firefox))
        {
            return "firefox is not on the PATH";
        }

        if (missing.HasFlag(Need.Sha256sum))
        {
            return "sha256sum is not on the PATH";
        }

        return missing.HasFlag(Need.Chromium) ? "chromium is not on the PATH" : null;
    }

    private static Need AtHand()
    {
        // A ../shared that lacks a file is not a reason to skip: the test that needs the file fails.
        var shared = Directory.Exists(Shared("")) ? Need.Shared : Need.None;
        var postgres = PostgresBin is null ? Need.None : Need.Postgres;
        var chromium = Chromium is null ? Need.None : Need.Chromium;
        var firefox = Firefox is null ? Need.None : Need.Firefox;
        var pooler = PgBouncer is null ? Need.None : Need.PgBouncer;
        var sha256sum = OnPath("sha256sum") is null ? Need.None : Need.Sha256sum;
        return shared | postgres | chromium | firefox | pooler | sha256sum;
    }

    /// <summary>Debian keeps PostgreSQL's programs off the PATH, in a folder for each version.</summary>
    private static string? DebianPostgresBin()
    {
        const string versions = "/usr/lib/postgresql";
        if (!Directory.Exists(versions))
        {
            return null;
        }

        return Directory
            .GetDirectories(versions)
            .Select(version => Path.Combine(version, "bin"))
            .LastOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")));
    }

    private static string? OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "NoiseValidation.sln"))
            ? folder.FullName
            : FindRepository(
                folder.Parent ?? throw new DirectoryNotFoundException("The tests run inside the checkout.")
            );
}
