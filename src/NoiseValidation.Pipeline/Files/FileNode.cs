using System.Runtime.InteropServices;
using System.Text;

namespace NoiseValidation.Pipeline.Files;

/// <summary>A file's inode and status-change time, which .NET does not give and no program can set.</summary>
/// <param name="ChangedNs">Nanoseconds since 1970. Any write, rename or change of its times moves it.</param>
internal readonly record struct FileNode(ulong Inode, long ChangedNs)
{
    // From statx(2): AT_FDCWD, and STATX_CTIME with STATX_INO.
    private const int FromWorkingFolder = -100;
    private const uint Wanted = 0x80 | 0x100;

    /// <summary>Null on other systems than Linux, and where the file system does not keep both.</summary>
    public static FileNode? At(string fullPath)
    {
        if (!OperatingSystem.IsLinux())
        {
            return null;
        }

        byte[] path = Encoding.UTF8.GetBytes(fullPath + '\0');
        bool isAnswered = Statx(FromWorkingFolder, path, flags: 0, Wanted, out var status) == 0;
        return isAnswered && (status.Given & Wanted) == Wanted
            ? new(status.Inode, status.ChangedSeconds * 1_000_000_000 + status.ChangedNanoseconds)
            : null;
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int Statx(int folder, byte[] path, int flags, uint wanted, out Status status);

    /// <summary>The fields of <c>struct statx</c> that are read. Its layout is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct Status
    {
        [FieldOffset(0)]
        public readonly uint Given;

        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(96)]
        public readonly long ChangedSeconds;

        [FieldOffset(104)]
        public readonly uint ChangedNanoseconds;
    }
}
