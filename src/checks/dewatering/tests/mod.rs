mod pumping;
mod time;
